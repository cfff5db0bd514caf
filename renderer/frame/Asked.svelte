<!-- A question's answer and blocks, for the result on view. A question with no screen of its own gets just this. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { presentAnswer } from '../../core/questions/changed/stretches/answer.ts';
  import { presentBlocks } from '../../core/questions/changed/stretches/blocks.ts';
  import { scopeOf } from '../../core/questions/common/phrases.ts';
  import { detailsOf, leadOf, type Question } from '../../core/questions/common/question.ts';
  import type { ReportResult } from '../../core/questions/common/result.ts';
  import { type Choice, type View, viewOf } from '../../core/questions/common/view.ts';
  import type { Text } from '../../core/text/words.ts';
  import Blocks from '../components/Blocks.svelte';
  import LookCloser from '../components/LookCloser.svelte';
  import Opening from '../components/Opening.svelte';
  import { currentTheme } from '../components/theme.ts';
  import { getWorkspace } from '../state/context.ts';
  import { words } from '../state/words.svelte.ts';
  import AuditProgress from './AuditProgress.svelte';
  import Results from './Results.svelte';

  interface Props {
    question: Question;
    /** Whether the screen waits for the whole audit. If not, the measures alone will do. */
    awaits?: boolean;
    /** Figures that were fetched ahead of the whole audit. */
    early?: Partial<ReportResult>;
    choice?: Choice;
    controls?: Record<string, Snippet | undefined>;
    /** Warnings that the screen deals with itself. */
    isHandled?: (warning: Text) => boolean;
    note?: string;
    actions?: Snippet;
    /** Shown when the question has no answer. */
    otherwise?: Snippet;
    /** Disclosures of the screen's own, after the question's. */
    more?: Snippet;
  }

  const { question, awaits, early, choice, controls, isHandled, note, actions, otherwise, more }: Props = $props();
  const { runs } = getWorkspace();

  function viewFor(result: ReportResult): View {
    const position = runs.result ? runs.position : undefined;
    return viewOf(runs.whole ? result : { ...result, ...early }, words, { theme: currentTheme(), position, ...choice });
  }

  const view = $derived(runs.result && viewFor(runs.result));
  const blocks = $derived(
    view ? presentBlocks(question, view) : runs.latest ? presentBlocks(question, viewFor(runs.latest)) : [],
  );
  const details = $derived(detailsOf(blocks));
</script>

<Results>
  {#snippet children({ result, whole })}
    {@const answer = view && presentAnswer(question, view)}
    {#if awaits && !whole}
      <AuditProgress />
    {:else if answer}
      {@const warnings = answer.warnings?.filter((warning) => !isHandled?.(warning))}
      <Opening answer={{ ...answer, warnings }} scope={scopeOf(result)} {note} {actions} />
      <Blocks blocks={leadOf(blocks)} {controls} />
    {:else}
      {@render otherwise?.()}
    {/if}
  {/snippet}
</Results>
{#if details.length > 0 || more}
  <LookCloser>
    <Blocks blocks={details} {controls} isStale={!view} />
    {@render more?.()}
  </LookCloser>
{/if}
