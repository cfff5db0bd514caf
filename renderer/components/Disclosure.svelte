<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    /** A few words on what is inside. */
    hint?: string;
    open?: boolean;
    children: Snippet;
  }

  let { label, hint, open = $bindable(false), children }: Props = $props();
</script>

<details bind:open>
  <summary>
    <span class="arrow" class:open><ChevronRight /></span>{label}{#if hint}<span class="hint truncate">
        {hint}
      </span>{/if}
  </summary>
  {#if open}<div class="stack">{@render children()}</div>{/if}
</details>

<style>
  summary {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    width: fit-content;
    border-radius: 2px;
    color: var(--muted);
    font-weight: 600;
    cursor: pointer;
  }

  summary:hover {
    color: var(--ink);
  }

  .hint {
    flex: 1 1 0;
    margin-left: var(--space-2);
    font-weight: 400;
  }

  .arrow {
    display: flex;
    transition: rotate 0.12s;
  }

  .open {
    rotate: 90deg;
  }

  div {
    margin-top: var(--space-3);
  }
</style>
