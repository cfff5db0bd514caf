<script lang="ts">
  import type { AttributeAccount } from '../../../core/log/account/types.ts';
  import Field from '../../components/Field.svelte';
  import { getWorkspace } from '../../state/context.ts';
  import { typed } from '../../components/typed.ts';
  import { t } from './messages.ts';

  const MOST_CUTS = 50;

  const { attribute }: { attribute: AttributeAccount } = $props();
  const { openCase } = getWorkspace();
  const saved = $derived(
    openCase.settings.bands
      .find((bands) => bands.attribute === attribute.name)
      ?.cuts.map(typed.write)
      .join('; '),
  );
  const suggested = $derived(attribute.suggestedCuts.map(typed.write).join('; '));
  let text = $derived(saved ?? suggested);
  let fault = $state<string | null>(null);

  function setCuts(cuts: number[]): void {
    const { bands, groupBy, reference } = openCase.settings;
    const others = bands.filter((other) => other.attribute !== attribute.name);
    fault = null;
    openCase.changeSettings({
      bands: cuts.length > 0 ? [...others, { attribute: attribute.name, cuts }] : others,
      // The reference group's name goes with the old bands.
      reference: groupBy.flat().includes(attribute.name) ? null : reference,
    });
  }

  function cut(event: SubmitEvent): void {
    event.preventDefault();
    const cuts = [...new Set(typed.readAll(text))].sort((first, second) => first - second);
    if (cuts.length > 0 && cuts.length <= MOST_CUTS && cuts.every(Number.isFinite)) setCuts(cuts);
    else fault = t('files-screen.cuts-fault', { most: MOST_CUTS });
  }
</script>

<form onsubmit={cut}>
  <Field label={t('files-screen.cuts', attribute)} hint={t('files-screen.cuts-hint')} {fault}>
    {#snippet children(attributes)}
      <div>
        <input {...attributes} bind:value={text} />
        <button class="button">{t('files-screen.cut')}</button>
        {#if saved}<button type="button" class="button quiet" onclick={() => setCuts([])}>
            {t('files-screen.undo')}
          </button>{/if}
      </div>
    {/snippet}
  </Field>
</form>

<style>
  div {
    display: flex;
    gap: var(--space-2);
  }
</style>
