<script lang="ts" module>
  export const PAY_GAP_TABS = [
    'Groups',
    'Over time',
    'Hours',
    'Inequality',
    'Adjusted gap',
    'Pay transparency',
  ] as const;
</script>

<script lang="ts">
  import type { AuditResult } from '../../../core/audit/result.ts';
  import type { Worded } from '../../../core/common/messages/words.ts';
  import { gapsChart } from '../../../core/report/charts/gaps.ts';
  import { decompositionChart, lorenzChart } from '../../../core/report/charts/inequality.ts';
  import { distributionChart, gapOverTimeChart } from '../../../core/report/charts/rates.ts';
  import { comparedGroups } from '../../../core/report/result.ts';
  import {
    adjustedTable,
    adjustmentNotes,
    factorTable,
    oaxacaTable,
    rateSplitTable,
  } from '../../../core/report/tables/adjusted.ts';
  import {
    floorTable,
    groupTable,
    hourBasisTable,
    hoursTable,
    takeRateTable,
  } from '../../../core/report/tables/groups.ts';
  import { decompositionTable, interTable, intraTable } from '../../../core/report/tables/inequality.ts';
  import { quartileTable, transparencyTable, variablePayTable } from '../../../core/report/tables/transparency.ts';
  import ChartCard from '../../components/ChartCard.svelte';
  import Notice from '../../components/Notice.svelte';
  import TableCard from '../../components/TableCard.svelte';
  import { currentTheme } from '../../components/theme.ts';

  interface Props {
    tab: (typeof PAY_GAP_TABS)[number];
    result: Worded<AuditResult>;
    position: number;
  }

  const { tab, result, position }: Props = $props();
  const theme = $derived(currentTheme());
  const grouping = $derived(result.worlds.logged.groupings.at(position));

  /** Why a part has nothing to show: for want of groups, else for its own reasons. */
  function whyNot(...own: string[]): string[] {
    if (!grouping) return ['Choose what to compare drivers by, at the top of this screen.'];
    return comparedGroups(grouping).length === 0 && grouping.reason ? [grouping.reason] : own;
  }
</script>

{#if tab === 'Groups'}
  <TableCard table={groupTable(result, position)} />
  {#if comparedGroups(grouping).length > 1}<ChartCard spec={gapsChart(result, theme, position)} />{/if}
  <ChartCard spec={distributionChart(result, theme, position)} />
  <div class="columns">
    <TableCard table={floorTable(result, position)} />
    <TableCard table={takeRateTable(result, position)} />
  </div>
{:else if tab === 'Over time'}
  {@const spec = gapOverTimeChart(result, theme, position)}
  <ChartCard {spec} />
  {#if !spec}
    <Notice
      tone="info"
      title="There is no gap over time to show"
      lines={whyNot('That takes trips on at least two days, with enough drivers from two groups on each.')}
    />
  {/if}
{:else if tab === 'Hours'}
  <TableCard table={hourBasisTable(result, position)} />
  <TableCard table={rateSplitTable(result, position)} />
  <TableCard table={hoursTable(result)} />
{:else if tab === 'Inequality'}
  <TableCard table={intraTable(result)} />
  <TableCard table={interTable(result, position)} />
  <div class="columns">
    <ChartCard spec={lorenzChart(result, theme)} />
    <ChartCard spec={decompositionChart(result, theme, position)} />
  </div>
  <TableCard table={decompositionTable(result, position)} />
{:else if tab === 'Adjusted gap'}
  {@const table = adjustedTable(result, position)}
  <TableCard {table} />
  {#if !table}
    <Notice tone="info" title="There is no adjusted gap" lines={whyNot(...adjustmentNotes(result, position))} />
  {/if}
  <TableCard table={oaxacaTable(result, position)} />
  <TableCard table={factorTable(result, position)} />
{:else}
  {@const table = transparencyTable(result, position)}
  <TableCard {table} />
  {#if !table}
    <Notice
      tone="info"
      title="There is no pay-transparency table"
      lines={whyNot('It takes two groups large enough to compare.')}
    />
  {/if}
  <TableCard table={variablePayTable(result, position)} />
  <TableCard table={quartileTable(result, position)} />
{/if}
