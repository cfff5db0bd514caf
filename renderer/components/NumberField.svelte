<script lang="ts">
  import Field from './Field.svelte';
  import { typed } from './typed.ts';
  import { t } from '../messages.ts';

  interface Props {
    label: string;
    hint?: string;
    value: number | null;
    min: number;
    max?: number;
    whole?: boolean;
    /** What an empty field means. A field without it cannot be left empty. */
    blank?: string;
    onchange: (value: number) => void;
    onblank?: () => void;
  }

  const { label, hint, value, min, max = Infinity, whole = false, blank, onchange, onblank }: Props = $props();
  const saved = $derived(value === null ? '' : typed.write(value));
  /** Derived from the text and not the prop, so that saving another setting does not wipe what is being typed. */
  let text = $derived(saved);
  let fault = $state<string | null>(null);

  function commit(): void {
    const entered = typed.read(text);
    fault = null;
    if (text.trim() === '' && onblank) onblank();
    else if (entered >= min && entered <= max && (!whole || Number.isSafeInteger(entered))) onchange(entered);
    else {
      const range = { whole, min, max, open: max === Infinity, used: value === null ? blank : saved };
      fault = t('window.number-out-of-range', range);
    }
  }
</script>

<Field {label} {hint} {fault}>
  {#snippet children(attributes)}
    <input {...attributes} inputmode="decimal" placeholder={blank} bind:value={text} onchange={commit} />
  {/snippet}
</Field>
