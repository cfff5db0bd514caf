<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Snippet } from 'svelte';

  const ICONS = { info: Info, good: CircleCheck, warning: TriangleAlert, error: CircleAlert };

  interface Props {
    tone: keyof typeof ICONS;
    title?: string;
    /** Sentences to show: one as it is, several as a list. */
    lines?: string[];
    children?: Snippet;
    actions?: Snippet;
  }

  const { tone, title, lines = [], children, actions }: Props = $props();
  const Icon = $derived(ICONS[tone]);
</script>

<div class="notice {tone}" role={tone === 'error' ? 'alert' : 'status'}>
  <span class="icon"><Icon /></span>
  <div class="words">
    {#if title}<p><strong>{title}</strong></p>{/if}
    {#if lines.length > 1}
      <ul class="bullets">
        {#each lines as line, index (index)}<li class="line">{line}</li>{/each}
      </ul>
    {:else if lines.length === 1}
      <p class="line">{lines[0]}</p>
    {/if}
    {@render children?.()}
  </div>
  {#if actions}<div class="row">{@render actions()}</div>{/if}
</div>

<style>
  .notice {
    --tone: var(--accent);
    display: flex;
    gap: var(--space-3);
    padding: var(--space-3) var(--space-4);
    border: 1px solid var(--hover);
    border-radius: var(--radius-large);
    background: var(--accent-soft);
  }

  .good {
    --tone: var(--good);
    background: var(--good-soft);
  }

  .warning {
    --tone: var(--warning);
    background: var(--warning-soft);
  }

  .error {
    --tone: var(--danger);
    background: var(--danger-soft);
  }

  .icon {
    display: flex;
    margin-top: 0.18rem;
    color: var(--tone);
  }

  .words {
    display: grid;
    flex: 1;
    align-content: start;
    gap: 2px;
    min-width: 0;
  }

  .line {
    white-space: pre-line;
  }

  .row {
    flex: none;
    align-self: center;
    margin-block: -0.2rem;
  }
</style>
