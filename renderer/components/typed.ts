import { words } from '../state/words.svelte.ts';
import { parseNumber, parseNumbers } from './parse-number.ts';

const decimalMark = (): string => words.plain(0.5).charAt(1);

/** Numbers in a field, as the reader's language writes them. */
export const typed = {
  read: (text: string): number => parseNumber(text, decimalMark()),
  readAll: (text: string): number[] => parseNumbers(text, decimalMark()),
  write: (value: number | string): string => String(value).replace('.', decimalMark()),
};
