<script lang="ts">
  import { payChart } from '../../../core/report/charts/gaps.ts';
  import { distributionChart } from '../../../core/report/charts/rates.ts';
  import { findingsOf } from '../../../core/report/findings.ts';
  import ChartCard from '../../components/ChartCard.svelte';
  import Opening from '../../components/Opening.svelte';
  import { currentTheme } from '../../components/theme.ts';
  import Results from '../../frame/Results.svelte';
  import { getWorkspace } from '../../state/context.ts';
  import ChooseAttribute from './ChooseAttribute.svelte';
  import Coverage from './Coverage.svelte';
  import GapDetails from './GapDetails.svelte';
  import GroupAdvice from './GroupAdvice.svelte';

  const { openCase, runs } = getWorkspace();
</script>

{#if !runs.earlier}
  {#if openCase.settings.groupBy.length === 0}<ChooseAttribute />{:else}<GroupAdvice />{/if}
{/if}
<Results>
  {#snippet children({ result, position })}
    {@const { answers, scope, keyFigures, warnings } = findingsOf(result, position)}
    <Opening answer={answers.gap} {scope} figures={keyFigures} {warnings} />
    {#if !runs.earlier}<Coverage />{/if}
    <ChartCard
      spec={payChart(result, currentTheme(), position) ?? distributionChart(result, currentTheme(), position)}
    />
    <GapDetails {result} {position} />
  {/snippet}
</Results>
