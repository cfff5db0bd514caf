<!-- Says before a replay, and not only after it, that these files will support no conclusion. -->
<script lang="ts">
  import { MOST_ROUNDING_MINUTES } from '../../../core/common/time.ts';
  import Notice from '../../components/Notice.svelte';
  import { app } from '../../state/app.svelte.ts';
  import { getWorkspace } from '../../state/context.ts';

  const { openCase } = getWorkspace();
  const account = $derived(openCase.account.value);
  const lack = $derived.by(() => {
    if (openCase.state.sources.some(({ isMarketSample }) => isMarketSample)) {
      return 'cover only some of the drivers and jobs in the market';
    }
    if (!account) return null;
    if (account.timeRoundingMinutes > MOST_ROUNDING_MINUTES)
      return `round their times to ${account.timeRoundingMinutes} minutes`;
    return account.quality.tripsWithoutPlaces === account.trips.used ? 'give no places' : null;
  });
</script>

{#if lack}
  <Notice tone="warning" title="You can skip this step">
    <p>These files {lack}, so the report would draw no conclusion from a replay. The pay gap does not need one.</p>
    {#snippet actions()}
      <button class="button small" onclick={() => app.show('Report')}>Go to Report</button>
    {/snippet}
  </Notice>
{/if}
