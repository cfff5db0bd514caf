<script lang="ts">
  import { findingsOf } from '../../../core/report/findings.ts';
  import { leadingGrouping } from '../../../core/report/result.ts';
  import Answer from '../../components/Answer.svelte';
  import Finding from '../../components/Opening.svelte';
  import GroupingChoice from '../../components/GroupingChoice.svelte';
  import Tabs from '../../components/Tabs.svelte';

  import NeedsData from '../../frame/NeedsData.svelte';
  import NextStep from '../../frame/NextStep.svelte';
  import Screen from '../../frame/Screen.svelte';
  import { getWorkspace } from '../../state/context.ts';
  import ActiveFilters from './ActiveFilters.svelte';
  import AdjustFor from './AdjustFor.svelte';
  import ChooseAttribute from './ChooseAttribute.svelte';
  import GroupAdvice from './GroupAdvice.svelte';
  import MoreSettings from '../settings/SettingsDialog.svelte';
  import Panels, { PAY_GAP_TABS } from './Panels.svelte';
  import Toolbar from '../settings/CompareBy.svelte';

  const { openCase } = getWorkspace();
  const measured = openCase.measured.watch();
  let tab = $state<(typeof PAY_GAP_TABS)[number]>('Groups');
  let settingsOpen = $state(false);
  let picked = $state(-1);

  const grouped = $derived(openCase.settings.groupBy.length > 0);
  const position = $derived(
    picked >= 0 && picked < openCase.settings.groupBy.length
      ? picked
      : measured.value
        ? leadingGrouping(measured.value)
        : 0,
  );
</script>

<Screen title="Pay gap" lead="What each group earned an hour.">
  {#snippet actions()}
    {#if openCase.hasData}<NextStep to="Re-clear" primary={grouped} />{/if}
  {/snippet}
  {#if !openCase.hasData}
    <NeedsData text="Add the trips, and a list of drivers with their groups. The gap is worked out from them." />
  {:else}
    <Toolbar onmore={() => (settingsOpen = true)} />
    <ActiveFilters scope="measures" />
    {#if !grouped}<ChooseAttribute />{:else}<GroupAdvice />{/if}
    <GroupingChoice
      groupings={openCase.settings.groupBy.map((by) => ({ by }))}
      {position}
      onchange={(next) => (picked = next)}
    />
    <Answer query={measured} words={{ busy: 'Measuring pay', failed: 'Pay cannot be measured with these settings' }}>
      {#snippet remedies()}
        <button class="button small" onclick={() => (settingsOpen = true)}>Change the settings</button>
      {/snippet}
      {#snippet children(result)}
        {@const findings = findingsOf(result, position)}
        <Finding {findings} sentences={findings.paySentences} />
      {/snippet}
    </Answer>
    {#if measured.failure === null || tab === 'Adjusted gap'}
      <Tabs label="Parts of the pay gap" names={PAY_GAP_TABS} bind:current={tab}>
        {#if tab === 'Adjusted gap' && grouped}<AdjustFor />{/if}
        <Answer query={measured}>
          {#snippet children(result)}<Panels {tab} {result} {position} />{/snippet}
        </Answer>
      </Tabs>
    {/if}
  {/if}
</Screen>

{#if settingsOpen}<MoreSettings onclose={() => (settingsOpen = false)} />{/if}
