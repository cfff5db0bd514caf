<!-- The finding in the report's own words, with its key figures and whatever weakens it. -->
<script lang="ts">
  import type { Findings } from '../../core/report/findings.ts';
  import Warnings from './Warnings.svelte';

  const { findings, sentences }: { findings: Findings; sentences: string[] } = $props();
</script>

<section aria-label="Finding">
  <div class="halves">
    <div class="words">
      <p class="hint">{findings.scope}</p>
      <h2>{findings.headline}</h2>
      {#if sentences.length > 0}<p class="prose">{sentences.join(' ')}</p>{/if}
      <p class="hint">{findings.caution}</p>
    </div>
    {#if findings.keyFigures.length > 0}
      <dl>
        {#each findings.keyFigures as { label, value, detail }, index (index)}
          <div>
            <dt class="label">{label}</dt>
            <dd class="value">{value}</dd>
            <dd class="hint">{detail}</dd>
          </div>
        {/each}
      </dl>
    {/if}
  </div>
  <Warnings warnings={findings.warnings} />
</section>

<style>
  section {
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface);
  }

  section > :global(.notice.warning) {
    padding: 0.6rem 1.25rem;
    border: 0;
    border-radius: 0;
  }

  section > :global(.notice ul) {
    gap: 2px;
    font-size: var(--text-small);
  }

  .halves {
    display: flex;
    gap: var(--space-4) var(--space-5);
    padding: var(--space-4) 1.25rem;
  }

  .words {
    display: grid;
    flex: 1;
    align-content: start;
    gap: 0.35rem;
  }

  h2 {
    font-size: var(--text-title);
    line-height: 1.25;
  }

  dl {
    display: grid;
    flex: 0 0 max(19.5rem, 30%);
    align-content: center;
    gap: var(--space-3);
    padding-left: var(--space-5);
    border-left: 1px solid var(--line);
  }

  dl div {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: center;
    column-gap: var(--space-3);
  }

  dt {
    line-height: 1.25;
    overflow-wrap: anywhere;
  }

  .value {
    grid-row: span 2;
    font-size: var(--text-figure);
    font-weight: 600;
    line-height: 1;
  }

  @media (max-width: 1000px) {
    .halves {
      flex-direction: column;
    }

    dl {
      flex: none;
      max-width: 24rem;
      padding: 0;
      border: 0;
    }
  }
</style>
