<script lang="ts">
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import { GLOSSARY } from '../../../core/report/glossary.ts';
  import SelectField from '../../components/SelectField.svelte';
  import { getWorkspace } from '../../state/context.ts';
  import { groupingsName } from '../../../core/report/run-names.ts';
  import { attributeNames } from '../../../core/case/attributes.ts';
  import DayField from './DayField.svelte';
  import Groupings from './Groupings.svelte';

  const HOUR_BASES = ['online', 'engaged', 'on-trip'] as const;

  const { onmore }: { onmore: () => void } = $props();
  const { openCase } = getWorkspace();
  const settings = $derived(openCase.settings);
  let combining = $state(false);

  /** Groupings are options by their JSON, as any name may be an attribute's. */
  const grouping = $derived(JSON.stringify(settings.groupBy));
  const groupings = $derived.by(() => {
    const choices = [[], ...attributeNames(openCase.account.latest).map((name) => [[name]]), settings.groupBy];
    return [...new Set(choices.map((choice) => JSON.stringify(choice)))].map((value) => ({
      value,
      label: groupingsName({ groupBy: JSON.parse(value) }) || 'Nothing: all drivers',
    }));
  });

  const references = $derived.by(() => {
    const known = openCase.measured.latest?.worlds.logged.groupings ?? [];
    const names = known
      .filter(({ by }) => settings.groupBy.some((current) => String(current) === String(by)))
      .flatMap(({ groups }) => groups.filter(({ role }) => role === 'reference' || role === 'compared'))
      .map(({ name }) => name);
    const options = [...new Set([...names, ...(settings.reference === null ? [] : [settings.reference])])];
    return [{ value: null, label: 'The largest group' }, ...options.map((value) => ({ value, label: value }))];
  });
</script>

<div class="toolbar" role="group" aria-label="What is measured">
  <div class="compare">
    <SelectField
      label="Compare by"
      value={grouping}
      options={groupings}
      onchange={(value) => openCase.changeSettings({ groupBy: JSON.parse(value), reference: null })}
    />
    <button class="link hint" onclick={() => (combining = true)}>Combine…</button>
  </div>
  <SelectField
    label={GLOSSARY.reference.term}
    meaning={GLOSSARY.reference.meaning}
    value={settings.reference}
    options={references}
    disabled={settings.groupBy.length === 0}
    onchange={(reference) => openCase.changeSettings({ reference })}
  />
  <SelectField
    label="Hours that count"
    meaning="{GLOSSARY[settings.hours].term}: {GLOSSARY[settings.hours].meaning}"
    value={settings.hours}
    options={HOUR_BASES.map((value) => ({ value, label: GLOSSARY[value].term }))}
    onchange={(hours) => openCase.changeSettings({ hours })}
  />
  <DayField end="from" />
  <DayField end="to" />
  <button class="button" onclick={onmore}><SlidersHorizontal />More settings</button>
</div>

{#if combining}<Groupings onclose={() => (combining = false)} />{/if}

<style>
  .toolbar {
    display: grid;
    grid-template-columns: minmax(0, 5fr) minmax(0, 4.5fr) minmax(0, 4fr) 9.25rem 9.25rem auto;
    align-items: start;
    gap: var(--space-3);
  }

  .button {
    margin-top: 1.47rem;
  }

  .compare {
    position: relative;
  }

  .link {
    position: absolute;
    top: 0;
    right: 0;
    color: var(--accent);
  }

  @media (max-width: 1120px) {
    .toolbar {
      grid-template-columns: repeat(auto-fill, minmax(11rem, 1fr));
    }
  }
</style>
