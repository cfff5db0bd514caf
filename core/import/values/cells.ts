import { scramble } from '../../common/random.ts';
import type { Cell } from '../grids/grid.ts';

const MISSING = /^(|n\/?a|#n\/a|<na>|null|nan|nat|none|nil|undefined|\\n|[-–—?.]+)$/i;

/** Narrower, since Nat and Nan are names. */
const MISSING_ID = /^(|NA|N\/A|n\/a|#N\/A|<NA>|NULL|null|NaN|nan|None|undefined|\\N|[-–—?.]+)$/;

/** Whether a cell is empty, or holds one of the words that programs write for "no value". */
export function isMissing(cell: Cell): boolean {
  return typeof cell === 'string' && MISSING.test(cell.trim());
}

export function isBlankRow(cells: Cell[]): boolean {
  for (const cell of cells) if (typeof cell === 'number' || cell.trim() !== '') return false;
  return true;
}

/** A cell without outer spaces or invisible marks, and with accents in one form. */
export function cleanText(cell: Cell): string {
  const text = String(cell);
  return /[^ -~]/.test(text)
    ? text
        .replace(/[\0\u200b\u200e\u200f\ufeff]/g, '')
        .normalize('NFC')
        .trim()
    : text.trim();
}

/** Ids stay text. Only what a program added is undone: `="007"` to keep the zeros, and `12.0` for 12. */
export function cleanId(cell: Cell): string {
  if (isPlainId(cell)) return cell as string;
  const text = cleanText(cell);
  return MISSING_ID.test(text) ? '' : text.replace(/^(?:="(.*)"|(\d+)\.0)$/, '$1$2');
}

/** Most ids need no cleaning, and there may be millions: they hold a digit, and no space, point, quote or accent. */
export function isPlainId(text: Cell): boolean {
  if (typeof text !== 'string') return false;
  let hasDigit = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character >= '0' && character <= '9') hasDigit = true;
    else if (character !== '-' && (character < 'A' || character > '~')) return false;
  }
  return hasDigit;
}

/** Whether an id was kept as a floating-point number and has lost its last digits: `1.23457E+18`. */
export function isRoundedId(cell: Cell): boolean {
  return typeof cell === 'string' && /^\d[.,]\d+E\+\d{1,3}$/i.test(cell.trim());
}

/** A piece of a string keeps the whole alive. This gives a copy that does not. */
export function detached(text: string): string {
  return text.length < 13 ? text : Buffer.from(text).toString();
}

/** A 53-bit hash, from two 32-bit lanes. */
export function hashText(text: string): number {
  let low = 0x811c9dc5;
  let high = 0x2545f491;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    low = Math.imul(low ^ code, 0x01000193);
    high = Math.imul(high ^ code, 0x9e3779b1);
    high ^= high >>> 15;
  }
  return (scramble(high) >>> 11) * 2 ** 32 + scramble(low ^ high);
}

export function quoted(cell: Cell): string {
  const text = String(cell).trim();
  return `"${text.length > 60 ? `${text.slice(0, 60)}…` : text}"`;
}

/** Remembers the answers of a function of few distinct cells, and starts afresh if they prove to be many. */
export function remembering<Result, Key extends Cell = Cell>(compute: (cell: Key) => Result): (cell: Key) => Result {
  const answers = new Map<Key, Result>();
  return (cell) => {
    let answer = answers.get(cell);
    if (answer === undefined) {
      if (answers.size >= 50_000) answers.clear();
      const copy = typeof cell === 'string' ? (detached(cell) as Key) : cell;
      answers.set(copy, (answer = compute(copy)));
    }
    return answer;
  };
}
