<script lang="ts">
  import type { AuditResult } from '../../../core/audit/result.ts';
  import type { Worded } from '../../../core/common/messages/words.ts';
  import { worldsChart } from '../../../core/report/charts/gaps.ts';
  import { lorenzChart } from '../../../core/report/charts/inequality.ts';
  import { findingsOf } from '../../../core/report/findings.ts';

  import { leadingGrouping } from '../../../core/report/result.ts';
  import { interTable, intraTable } from '../../../core/report/tables/inequality.ts';
  import {
    attributionTable,
    changesTable,
    clearingTable,
    matchTable,
    spreadTable,
    worldsTable,
  } from '../../../core/report/tables/replay.ts';
  import Card from '../../components/Card.svelte';
  import ChartCard from '../../components/ChartCard.svelte';
  import Disclosure from '../../components/Disclosure.svelte';
  import Finding from '../../components/Opening.svelte';
  import GroupingChoice from '../../components/GroupingChoice.svelte';
  import Notice from '../../components/Notice.svelte';
  import TableCard from '../../components/TableCard.svelte';
  import { currentTheme } from '../../components/theme.ts';
  import Warnings from '../../components/Warnings.svelte';
  import PoorMatch from './PoorMatch.svelte';

  const { result }: { result: Worded<AuditResult> } = $props();
  let position = $derived(leadingGrouping(result));
  const findings = $derived(findingsOf(result, position));
  const { replay } = $derived(result);
</script>

{#if !replay}
  <Notice
    tone="info"
    title="This run has no replay"
    lines={result.replayOmitted ? findings.replaySentences : ['It holds the measures of the log alone.']}
  />
{:else}
  <PoorMatch match={replay.match} />
  <GroupingChoice groupings={result.worlds.logged.groupings} {position} onchange={(next) => (position = next)} />
  {#if replay.match.verdict === 'good'}
    <Finding {findings} sentences={findings.replaySentences} />
  {/if}
  <ChartCard spec={worldsChart(result, currentTheme(), position)} />
  <TableCard table={worldsTable(result, position)} />
  {#if replay.match.verdict === 'poor'}<Warnings warnings={findings.warnings} />{/if}
  <TableCard table={attributionTable(result, position)} />
  <TableCard table={changesTable(result, position)} />
  <Disclosure label="Every inequality measure in the three worlds">
    <TableCard table={intraTable(result)} />
    <TableCard table={interTable(result, position)} />
    <ChartCard spec={lorenzChart(result, currentTheme())} />
  </Disclosure>
  <Disclosure label="How far the replay can be trusted">
    <div class="columns">
      <TableCard table={matchTable(result)} />
      <TableCard table={clearingTable(result)} />
    </div>
    <TableCard table={spreadTable(result, position)} />
    {#if replay.caveats.length > 0}<Card title="What this replay can and cannot show">
        <ul class="bullets prose">
          {#each replay.caveats as caveat, index (index)}<li>{caveat}</li>{/each}
        </ul>
      </Card>{/if}
  </Disclosure>
{/if}
