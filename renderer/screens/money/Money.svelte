<script lang="ts">
  import { moneyChart, findingsOf, moneyTable } from '../wording.ts';
  import ChartCard from '../../components/ChartCard.svelte';
  import Opening from '../../components/Opening.svelte';
  import TableCard from '../../components/TableCard.svelte';
  import { currentTheme } from '../../components/theme.ts';
  import AuditProgress from '../../frame/AuditProgress.svelte';
  import Results from '../../frame/Results.svelte';
  import { getWorkspace } from '../../state/context.ts';
  import ChooseAttribute from '../pay-gap/ChooseAttribute.svelte';

  const { openCase, runs } = getWorkspace();
</script>

{#if !runs.earlier && openCase.settings.groupBy.length === 0}
  <ChooseAttribute />
{:else}
  <Results>
    {#snippet children({ result, position, whole })}
      <Opening answer={findingsOf(result, position).answers.money} />
      {#if !whole}<AuditProgress about="each cause’s share" />{/if}
      {#if whole || !runs.pending}
        <ChartCard spec={moneyChart(result, currentTheme(), position)} />
        <TableCard table={moneyTable(result, position)} />
      {/if}
    {/snippet}
  </Results>
{/if}
