<script lang="ts">
  import type { ControlMatch } from '../../../core/audit/result.ts';
  import { asSentence } from '../../../core/report/format.ts';
  import { POOR_MATCH } from '../../../core/report/replay-sentences.ts';
  import Notice from '../../components/Notice.svelte';

  const { match }: { match: ControlMatch } = $props();
</script>

{#if match.verdict === 'poor'}
  <Notice tone="error" title={POOR_MATCH} lines={match.reasons.map(asSentence)}>
    <p class="muted">
      The pay gap in the log still stands. Exact times, places and a file of shifts help a replay to match. Do not quote
      the simulated figures below as findings.
    </p>
  </Notice>
{/if}
