<!-- The run on view: what it was computed for, and whether that still holds. -->
<script lang="ts">
  import Shuffle from '@lucide/svelte/icons/shuffle';
  import type { Snippet } from 'svelte';
  import type { RunSummary } from '../../../core/api/calls.ts';
  import type { AuditResult } from '../../../core/audit/result.ts';
  import type { Worded } from '../../../core/common/messages/words.ts';
  import Answer from '../../components/Answer.svelte';
  import Empty from '../../components/Empty.svelte';
  import { formatSavedAt } from '../../components/moments.ts';
  import Notice from '../../components/Notice.svelte';
  import { getWorkspace } from '../../state/context.ts';
  import { settingsLine, WHAT_CHANGED } from '../../state/describe.ts';

  const { children: content }: { children: Snippet<[RunSummary, Worded<AuditResult>]> } = $props();
  const { openCase, runs } = getWorkspace();
  const run = $derived(runs.chosen);
</script>

{#if !run}
  <Empty
    icon={Shuffle}
    title="Nothing has been replayed yet"
    text="Choose “Run the replay” to hand the same jobs out again, by a neutral rule and by a fair one. Each run is saved in the case."
  />
{:else}
  <Answer query={runs.result} words={{ busy: 'Opening the run', failed: 'The run could not be opened' }}>
    {#snippet children(result)}
      {#if run.outdated}
        <Notice tone="warning" title="This run is out of date">
          <p>{WHAT_CHANGED[run.outdated]} The figures below are for the case as it was.</p>
          {#snippet actions()}
            <button class="button" disabled={openCase.locked} onclick={() => runs.replay()}>Replay again</button>
          {/snippet}
        </Notice>
      {:else if runs.setUpDiffers}
        <Notice
          tone="info"
          lines={['This run used another objective or other assumptions than those now under Set up.']}
        />
      {/if}
      <p class="row">
        <strong>{run.name}</strong>
        <span class="hint">{settingsLine(result.settings, run.name)} · saved {formatSavedAt(run.savedAt)}</span>
      </p>
      {@render content(run, result)}
    {/snippet}
  </Answer>
{/if}

<style>
  .row {
    align-items: baseline;
    gap: 0 var(--space-3);
  }
</style>
