<script lang="ts">
  import type { RunSummary } from '../../core/api/calls.ts';
  import { formatSavedAt } from '../components/moments.ts';
  import Notice from '../components/Notice.svelte';
  import { getWorkspace } from '../state/context.ts';
  import { WHAT_CHANGED } from '../state/describe.ts';

  const { run }: { run: RunSummary } = $props();
  const { runs } = getWorkspace();

  function back(): void {
    runs.view(null);
    document.querySelector('h1')?.focus();
  }
</script>

<Notice tone={run.outdated ? 'warning' : 'info'} title="You are looking at a saved run: {run.name}">
  <p>
    It was saved on {formatSavedAt(run.savedAt)}.
    {#if run.outdated}{WHAT_CHANGED[run.outdated]} The figures are for the case as it was.{/if}
  </p>
  {#snippet actions()}<button class="button" onclick={back}>Back to the case as it is now</button>{/snippet}
</Notice>
