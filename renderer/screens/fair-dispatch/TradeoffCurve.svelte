<script lang="ts">
  import type { Tradeoff } from '../../../core/replay/worlds/types.ts';
  import { THEMES } from '../../../core/questions/common/charts/theme.ts';
  import { PRESETS } from '../../../core/common/objective.ts';
  import { tradeoffChart } from '../../../core/questions/fair-dispatch/tradeoff-chart.ts';
  import { tradeoffAnswer, tradeoffTable } from '../../../core/questions/fair-dispatch/tradeoff.ts';
  import Card from '../../components/Card.svelte';
  import ChartCard from '../../components/ChartCard.svelte';
  import Notice from '../../components/Notice.svelte';
  import { typed } from '../../components/typed.ts';
  import TableView from '../../components/TableView.svelte';
  import { currentTheme } from '../../components/theme.ts';
  import { getWorkspace } from '../../state/context.ts';
  import { messages } from '../../state/messages.svelte.ts';
  import { fingerprint } from '../../state/describe.ts';
  import { say, words } from '../../state/words.svelte.ts';
  import { message, t } from './messages.ts';

  const AXES = ['wait', 'gini'] as const;

  const { tradeoff }: { tradeoff: Tradeoff } = $props();
  const { openCase } = getWorkspace();
  let typedLimit = $state('1');
  const limit = $derived(typed.read(typedLimit));
  const answer = $derived(limit > 0 ? tradeoffAnswer(tradeoff, limit / 100) : null);

  const table = $derived(tradeoffTable(tradeoff, words));
  /** The table starts with the logged and the nearest-driver world, which have no weights. */
  const firstPointRow = $derived(table.rows.length - tradeoff.points.length);
  const adopted = $derived.by(() => {
    const { objective } = openCase.replaySettings;
    const current = fingerprint(typeof objective === 'string' ? PRESETS[objective] : objective);
    return tradeoff.points.findIndex((point) => fingerprint(point.objective) === current);
  });

  function adopt(point: number): void {
    const { objective } = tradeoff.points[point];
    openCase.changeReplay({ objective });
    messages.tell(message('fair-screen.adopted', { weights: objective.weights.map(words.plain).join(' / ') }));
  }
</script>

{#if tradeoff.match.verdict === 'poor'}
  <Notice tone="warning" lines={[t('fair-screen.this-rests-on')]} />
{:else}
  <section class="question" aria-label={t('fair-screen.the-price-of')}>
    <div class="stack tight">
      <label>
        {t('fair-screen.what-is-the')}<span class="one-line">
          <input inputmode="decimal" aria-invalid={!answer} bind:value={typedLimit} />
          {t('fair-screen.per-cent-asked')}
        </span>
      </label>
      <p class="prose" role="status">{answer ? say(answer.sentence) : t('fair-screen.enter-a-percentage')}</p>
    </div>
    {#if answer && answer.point !== null}
      {@const { point } = answer}
      <button class="button" onclick={() => adopt(point)}>
        {adopted === point ? t('fair-screen.these-weights-are') : t('fair-screen.use-these-weights')}
      </button>
    {/if}
  </section>
{/if}

<div class="columns">
  {#each AXES as against (against)}
    {@const spec = tradeoffChart(tradeoff, { words, theme: THEMES[currentTheme()] }, against, adopted)}
    {#if spec}<ChartCard {spec} picking={{ pointAt: spec.pointAt, onpick: adopt }} />{/if}
  {/each}
</div>

<Card title={say(table.title)} lead={t('fair-screen.click-a-circle')}>
  <TableView {table}>
    {#snippet rowName(name, row)}
      {@const point = row - firstPointRow}
      {#if point < 0}
        {name}
      {:else}
        <label class="check one-line">
          <input type="radio" name="weights" checked={point === adopted} onchange={() => adopt(point)} />{name}
        </label>
      {/if}
    {/snippet}
  </TableView>
</Card>

<style>
  .question {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-5);
    padding: 1.125rem 1.25rem;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface);
  }

  .question label {
    font-size: var(--text-large);
    font-weight: 600;
  }

  .question label input {
    width: 4rem;
    margin-left: var(--space-1);
    text-align: right;
  }
</style>
