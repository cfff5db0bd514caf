<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import Tabs from '../../components/Tabs.svelte';
  import NeedsData from '../../frame/NeedsData.svelte';
  import NextStep from '../../frame/NextStep.svelte';
  import Screen from '../../frame/Screen.svelte';
  import { getWorkspace } from '../../state/context.ts';
  import { RE_CLEAR_TABS } from '../../state/runs.svelte.ts';
  import ChosenRun from './ChosenRun.svelte';
  import Period from './Period.svelte';
  import Result from './Result.svelte';
  import SavedRuns from './SavedRuns.svelte';
  import SetUp from './SetUp.svelte';
  import Tradeoff from './Tradeoff.svelte';

  const { openCase, runs } = getWorkspace();
  runs.result.watch();
  const upToDate = $derived(runs.chosen?.outdated === null && runs.chosen.hasReplay);
  const nextStep = $derived.by(() => {
    if (runs.tab === 'Trade-off' && openCase.state.tradeoff?.outdated !== null) return 'trade-off';
    return !upToDate || runs.tab === 'Set up' || (runs.tab === 'Trade-off' && runs.setUpDiffers) ? 'run' : 'report';
  });
</script>

<Screen title="Re-clear" lead="What fair dispatch would have changed.">
  {#snippet actions()}
    {#if openCase.hasData}
      <button
        class="button"
        class:primary={nextStep === 'run'}
        disabled={openCase.locked}
        onclick={() => runs.replay()}
      >
        <Play />Run the replay
      </button>
      {#if runs.chosen}<NextStep to="Report" primary={nextStep === 'report'} />{/if}
    {/if}
  {/snippet}
  {#if !openCase.hasData}
    <NeedsData text="Add the trips. Fairclear can then hand the same jobs out again, by a fair rule." />
  {:else}
    <Tabs label="Parts of the replay" names={RE_CLEAR_TABS} bind:current={runs.tab}>
      {#if runs.tab === 'Set up'}
        <SetUp />
      {:else if runs.tab === 'Trade-off'}
        <Tradeoff />
      {:else if runs.tab === 'Saved runs' && runs.chosen}
        <SavedRuns />
      {:else}
        <ChosenRun>
          {#snippet children(run, result)}
            {#key run.id}
              {#if runs.tab === 'Result'}<Result {result} />{:else}<Period {run} {result} />{/if}
            {/key}
          {/snippet}
        </ChosenRun>
      {/if}
    </Tabs>
  {/if}
</Screen>
