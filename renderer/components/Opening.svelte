<!-- What a screen opens with: its answer in a sentence or two, its key figures and whatever weakens it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Answer } from '../../core/questions/common/question.ts';
  import type { Text } from '../../core/text/words.ts';
  import { say } from '../state/words.svelte.ts';
  import Disclosure from './Disclosure.svelte';
  import Warnings from './Warnings.svelte';
  import { t } from '../messages.ts';

  /** More than this many sentences are easier to take in as a list. */
  const MOST_IN_A_PARAGRAPH = 3;

  interface Props {
    answer: Omit<Answer, 'headline'> & { headline: Text };
    /** Its name for screen readers, where a screen has two. */
    label?: string;
    /** Who and what the answer is about. */
    scope?: Text;
    /** Small print under the answer. */
    note?: string;
    /** What the user can do about the answer. */
    actions?: Snippet;
  }

  const { answer, label, scope, note, actions }: Props = $props();
  const { figures = [], warnings = [] } = $derived(answer);
</script>

<section aria-label={label ?? t('window.finding')}>
  <div class="halves">
    <div class="words">
      {#if scope}<p class="hint">{say(scope)}</p>{/if}
      <h2>{say(answer.headline)}</h2>
      {#if answer.sentences.length > MOST_IN_A_PARAGRAPH}
        <ul class="bullets">
          {#each answer.sentences as sentence, index (index)}<li>{say(sentence)}</li>{/each}
        </ul>
      {:else if answer.sentences.length > 0}<p class="prose">{answer.sentences.map(say).join(' ')}</p>{/if}
      {#if note}<p class="hint">{note}</p>{/if}
      {#if answer.details?.length}
        <Disclosure label={t('window.more-detail')}>
          <ul class="bullets prose muted">
            {#each answer.details as detail, index (index)}<li>{say(detail)}</li>{/each}
          </ul>
        </Disclosure>
      {/if}
      {#if actions}<div class="row actions">{@render actions()}</div>{/if}
    </div>
    {#if figures.length > 0}
      <dl>
        {#each figures as { label, value, detail }, index (index)}
          <div>
            <dt class="label">{say(label)}</dt>
            <dd class="value">{say(value)}</dd>
            <dd class="hint">{say(detail)}</dd>
          </div>
        {/each}
      </dl>
    {/if}
  </div>
  <Warnings lines={warnings.map(say)} />
</section>

<style>
  section {
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface);
  }

  section > :global(.notice.warning) {
    padding: 0.6rem 1.25rem;
    border: 0;
    border-radius: 0;
  }

  section > :global(.notice ul) {
    gap: 2px;
    font-size: var(--text-small);
  }

  .halves {
    display: flex;
    gap: var(--space-4) var(--space-5);
    padding: var(--space-4) 1.25rem;
  }

  .words {
    display: grid;
    flex: 1;
    align-content: start;
    gap: 0.35rem;
  }

  .actions {
    margin-top: var(--space-2);
  }

  h2 {
    font-size: var(--text-title);
    line-height: 1.25;
  }

  dl {
    display: grid;
    flex: 0 0 max(20rem, 30%);
    align-content: center;
    gap: var(--space-3);
    padding-left: var(--space-5);
    border-left: 1px solid var(--line);
  }

  dl div {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: center;
    column-gap: var(--space-3);
  }

  dt {
    line-height: 1.25;
    overflow-wrap: anywhere;
  }

  .value {
    grid-row: span 2;
    font-size: var(--text-title);
    font-weight: 600;
    line-height: 1;
  }

  @media (max-width: 1100px) {
    .halves {
      flex-direction: column;
    }

    dl {
      flex: none;
      max-width: 24rem;
      padding: 0;
      border: 0;
    }
  }
</style>
