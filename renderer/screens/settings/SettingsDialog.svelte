<script lang="ts">
  import { countOf } from '../../../core/common/text.ts';
  import type { ValueCount } from '../../../core/log/account/types.ts';
  import { capitalised } from '../../../core/report/format.ts';
  import { GLOSSARY } from '../../../core/report/glossary.ts';
  import CheckList from '../../components/CheckList.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import { timeZoneOptions } from '../../components/moments.ts';
  import NumberField from '../../components/NumberField.svelte';
  import SelectField from '../../components/SelectField.svelte';
  import { getWorkspace } from '../../state/context.ts';
  import ImplausibleField from '../data/ImplausibleField.svelte';

  const FILTERS = ['markets', 'services'] as const;

  const { onclose }: { onclose: () => void } = $props();
  const { openCase } = getWorkspace();
  const settings = $derived(openCase.settings);
  const account = $derived(openCase.account.latest);
  const change = openCase.changeSettings.bind(openCase);

  function optionsOf(values: ValueCount[] = []): { value: string; note: string }[] {
    return values.map(({ value, count }) => ({ value, note: countOf(count, 'trip') }));
  }
</script>

<Dialog title="More settings" wide {onclose}>
  <p class="muted">Each change applies at once, and the report lists them all.</p>
  <div class="fields">
    <SelectField
      label="Tips"
      hint="Tips are always shown by themselves under Pay transparency."
      value={settings.tips}
      options={[
        { value: 'exclude', label: 'Left out of pay' },
        { value: 'include', label: 'Counted as pay' },
      ]}
      onchange={(tips) => change({ tips })}
    />
    <NumberField
      label={GLOSSARY.floor.term}
      hint={GLOSSARY.floor.meaning}
      value={settings.hourlyFloor}
      min={0.01}
      blank="None"
      onchange={(hourlyFloor) => change({ hourlyFloor })}
      onblank={() => change({ hourlyFloor: null })}
    />
    <NumberField
      label="Cost of driving to a pickup, per km"
      hint="Taken off a driver’s pay for each unpaid kilometre."
      value={settings.pickupCostPerKm}
      min={0}
      max={1e6}
      onchange={(pickupCostPerKm) => change({ pickupCostPerKm })}
    />
    <NumberField
      label={GLOSSARY.minHours.term}
      hint={GLOSSARY.minHours.meaning}
      value={settings.minHours}
      min={0}
      onchange={(minHours) => change({ minHours })}
    />
    <NumberField
      label={GLOSSARY.minGroup.term}
      hint={GLOSSARY.minGroup.meaning}
      value={settings.minGroup}
      min={0}
      whole
      onchange={(minGroup) => change({ minGroup })}
    />
    <ImplausibleField />
    <SelectField
      label="The market’s time zone"
      hint="It decides on which day and at what hour a trip falls."
      value={settings.timeZone}
      options={[{ value: null, label: 'As in the files' }, ...timeZoneOptions(settings.timeZone)]}
      onchange={(timeZone) => change({ timeZone })}
    />
    <NumberField
      label="An extra measure, {GLOSSARY.geAlpha.term}"
      hint={GLOSSARY.geAlpha.meaning}
      value={settings.alpha}
      min={-10}
      max={10}
      blank="None"
      onchange={(alpha) => change({ alpha })}
      onblank={() => change({ alpha: null })}
    />
    <NumberField
      label="Seed"
      hint="It fixes the random draws behind intervals and ties, so that results repeat."
      value={settings.seed}
      min={0}
      whole
      onchange={(seed) => change({ seed })}
    />
  </div>
  {#each FILTERS as filter (filter)}
    {#if account?.[filter].length || settings[filter].length > 0}
      <CheckList
        label={capitalised(filter)}
        hint="Tick some to audit those alone. With none ticked, all are audited."
        options={optionsOf(account?.[filter])}
        chosen={settings[filter]}
        onchange={(chosen) => change({ [filter]: chosen })}
      />
    {/if}
  {/each}
</Dialog>
