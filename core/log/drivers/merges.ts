import type { LogSettings } from '../../common/settings.ts';
import type { AttributeAccount, ValueCount } from '../account/types.ts';
import { isBlank, tidy, valueKey } from './spelling.ts';

/** Words that often stand for one group. They are only ever suggested: `M` is a man in English, a woman in Spanish. */
const SYNONYMS = [
  'f female females fem woman women w femme feminin frau weiblich mujer femenino feminino donna vrouw',
  'm male males man men homme masculin mann mannlich hombre masculino uomo',
  'nb nonbinary enby',
  'y yes true',
  'n no false',
].map((words) => words.split(' '));

/** Without accents, full stops, commas, or the hyphens within words. */
function plainKey(value: string): string {
  return valueKey(value)
    .normalize('NFD')
    .replace(/[\u0300-\u036f]|[.,'’](?!\d)|(?<=\p{L})[-_](?=\p{L})/gu, '');
}

export function isCommonWord(value: string): boolean {
  return SYNONYMS.some((words) => words.includes(plainKey(value)));
}

/** `values` come commonest first. A merge takes the name of the commonest that is more than an initial. */
export function suggestMerges(values: ValueCount[]): AttributeAccount['suggestedMerges'] {
  const alike = new Map<string, string[]>();
  for (const { value } of values) {
    const key = plainKey(value);
    const meaning = SYNONYMS.find((words) => words.includes(key))?.[0] ?? key;
    alike.set(meaning, [...(alike.get(meaning) ?? []), value]);
  }
  return [...alike.values()]
    .filter((names) => names.length > 1)
    .map((names) => ({ values: names, into: names.find((name) => name.length > 2) ?? names[0] }));
}

/** Applies one attribute's merges in turn. A merge into "unknown" gives null. */
export function merger(merges: LogSettings['merges']): (value: string) => string | null {
  const rules = merges.map(({ values, into }) => ({
    keys: new Set([...values, into].map(valueKey)),
    into: tidy(into),
  }));
  return (value) => {
    const merged = rules.reduce((name, { keys, into }) => (keys.has(valueKey(name)) ? into : name), value);
    return isBlank(merged) ? null : merged;
  };
}
