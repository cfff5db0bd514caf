<script lang="ts">
  import { findingsOf, missingFiles } from '../wording.ts';
  import Download from '@lucide/svelte/icons/download';
  import Card from '../../components/Card.svelte';
  import Opening from '../../components/Opening.svelte';
  import AuditProgress from '../../frame/AuditProgress.svelte';
  import Results from '../../frame/Results.svelte';
  import { getWorkspace } from '../../state/context.ts';
  import DetailField from '../report/DetailField.svelte';

  const { runs, report } = getWorkspace();
</script>

<Results>
  {#snippet children({ result, position, whole })}
    {#if !whole}<AuditProgress about="what to ask for" />{/if}
    {#if whole || !runs.pending}
      {@const files = missingFiles(result)}
      <Opening answer={findingsOf(result, position).answers.nextSteps} />
      <Card
        title="A request to the platform"
        lead="A letter to send, with the columns that you need and a blank file for each. It holds no driver’s name or pay."
      >
        {#if files.length > 0}
          <ol>
            {#each files as { name, why }, index (index)}
              <li><strong>{name}</strong><span class="muted">{why}</span></li>
            {/each}
          </ol>
        {/if}
        <div class="fields">
          <DetailField name="organisation" label="Your organisation" />
          <DetailField name="platform" label="The platform’s name" />
        </div>
        <div>
          <button class="button primary" disabled={!report.ready} onclick={() => report.save('request')}>
            <Download />Save the request
          </button>
        </div>
      </Card>
    {/if}
  {/snippet}
</Results>

<style>
  ol {
    display: grid;
    gap: var(--space-2);
    max-width: var(--measure);
    padding-left: 1.25rem;
  }

  li span {
    display: block;
  }
</style>
