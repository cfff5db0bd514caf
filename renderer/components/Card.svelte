<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    /** One line on what the card shows. */
    lead?: string;
    actions?: Snippet;
    children?: Snippet;
  }

  const { title, lead, actions, children }: Props = $props();
  const id = $props.id();
</script>

<section class="stack" aria-labelledby={id}>
  <header>
    <h2 {id}>{title}</h2>
    {#if lead}<p class="hint">{lead}</p>{/if}
    {#if actions}<div class="row">{@render actions()}</div>{/if}
  </header>
  {@render children?.()}
</section>

<style>
  section {
    padding: 1.125rem 1.25rem 1.25rem;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface);
  }

  header {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    row-gap: 2px;
  }

  .hint {
    grid-area: 2 / 1 / auto / -1;
    max-width: 56rem;
  }

  /* Small buttons overhang the title's line, so that cards with and without them line up. */
  .row {
    grid-area: 1 / 2;
    align-self: start;
    margin: -0.25rem 0 -0.125rem var(--space-4);
  }
</style>
