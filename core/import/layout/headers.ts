import type { Cell } from '../grids/grid.ts';
import { cleanText } from '../values/cells.ts';
import { currencyOf } from '../values/currency.ts';
import { distanceUnitOf, durationUnitOf } from '../values/units.ts';

const COMMON_CURRENCIES =
  /^(eur|euros?|usd|gbp|chf|cad|aud|nzd|sek|nok|dkk|pln|czk|huf|ron|inr|brl|mxn|zar|jpy|cny|kes|ngn|\p{Sc})$/u;
const SUBJECTS = /^(driver|courier|trip|ride|order|job|booking|delivery|task|actual)$/;
const QUALIFIERS = /^(utc|gmt|local|in|cents|pence|deg|degrees|wgs84|epoch|unix|iso)$/;

export function headerWords(header: string): string[] {
  const spaced = header
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
  return spaced.toLowerCase().match(/[\p{L}\p{N}]+|\p{Sc}/gu) ?? [];
}

/** What is left of a header without its case, accents, spaces and punctuation. */
export function headerKey(header: string): string {
  return headerWords(header).join('');
}

/** The key without the units and the like at its end: `Pay (EUR)` is `pay`. */
export function bareKey(header: string): string {
  const words = headerWords(header);
  while (words.length > 1 && isQualifier(words[words.length - 1])) words.pop();
  return words.join('');
}

/** The bare key without the word for whose time it is: `Driver accept time` is `accepttime`. */
export function eventKey(header: string): string {
  const words = headerWords(header);
  const bare = bareKey(words.slice(1).join(' '));
  return SUBJECTS.test(words[0] ?? '') && bare !== words[1] ? bare : '';
}

export function isQualifier(word: string): boolean {
  return QUALIFIERS.test(word) || COMMON_CURRENCIES.test(word) || Boolean(distanceUnitOf(word) ?? durationUnitOf(word));
}

export function currencyInHeader(header: string): string | null {
  const word = headerWords(header).find((candidate) => COMMON_CURRENCIES.test(candidate));
  return word === undefined ? null : currencyOf(word);
}

/** Gives every column a name of its own, and drops nameless columns from the end. */
export function nameColumns(cells: Cell[]): string[] {
  const names = cells.map((cell) => cleanText(cell).replace(/\s+/g, ' ').replace(/^# /, ''));
  const seen = new Map<string, number>();
  return names.slice(0, 1 + names.findLastIndex((name) => name !== '')).map((name, column) => {
    if (name === '') return `(column ${column + 1})`;
    const count = (seen.get(name) ?? 0) + 1;
    seen.set(name, count);
    return count === 1 ? name : `${name} (${count})`;
  });
}

/** The header as the file has it, before `nameColumns` told it from its twin. */
export function withoutTwinNumber(header: string): string {
  return header.replace(/ \(\d+\)$/, '');
}

export function isNameless(header: string): boolean {
  return /^(\(column \d+\)|Unnamed: \d+|__index_level_\d+__)$/.test(header);
}

/** Finds a column by the name that a user gave: exactly, else without regard to case and spacing. */
export function findColumn(headers: string[], name: string): number {
  const exact = headers.indexOf(name);
  const key = headerKey(name);
  return exact >= 0 || key === '' ? exact : headers.findIndex((header) => headerKey(header) === key);
}
