<script lang="ts">
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import { app } from '../state/app.svelte.ts';
  import { getWorkspace } from '../state/context.ts';
  import { screenAfter, SCREENS } from './navigation.ts';

  const { primary = true }: { primary?: boolean } = $props();
  const workspace = getWorkspace();
  const next = $derived(screenAfter(app.screen, workspace));
</script>

{#if next}
  <button class="button" class:primary onclick={() => app.show(next)}>Next: {SCREENS[next].title}<ArrowRight /></button>
{/if}
