import { charactersOf, WIDE } from '../values/characters.ts';
import { parseCells, type ParsedCells } from './parsed-cells.ts';

/**
 * The cells of a run of lines, as positions in its text. Making a string of every cell would cost as much as reading it,
 * and these arrays pass from one thread to another without a copy.
 */
export interface PlainLines extends ParsedCells {
  text: string;
  /** A row's cells run from its entry up to the next row's. */
  firstCells: Int32Array<ArrayBuffer>;
  /** Two for each cell: its start and its end. */
  bounds: Int32Array<ArrayBuffer>;
}

const QUOTE = 34;
const LINE_FEED = 10;

/** Room for a run's positions while their number is unknown. */
let spare = new Int32Array(0);

/**
 * Splits lines that each end in `\n` and are each one row, several times faster than PapaParse. Quotation marks may
 * stand around a whole cell. Null when one stands anywhere else, or a cell runs over a line end: that is PapaParse's job.
 */
export function splitPlainLines(text: string, separator: string): PlainLines | null {
  const separatorCode = separator.charCodeAt(0);
  if (separatorCode === 0 || separatorCode >= WIDE || (text !== '' && !text.endsWith('\n'))) return null;
  const characters = charactersOf(text);
  const { bytes } = characters;
  const marks = findMarks(bytes, text.length, separatorCode);
  const bounds = new Int32Array(2 * marks.length);
  const firstCells = [0];
  let count = 0;
  for (let mark = 0, start = 0; mark < marks.length; mark++) {
    let end = marks[mark];
    if (bytes[end] === QUOTE) {
      if (end !== start++) return null;
      do end = marks[++mark];
      while (bytes[end] === separatorCode);
      if (bytes[end] !== QUOTE || marks[++mark] !== end + 1 || bytes[end + 1] === QUOTE) return null;
    }
    bounds[count++] = start;
    bounds[count++] = end;
    start = marks[mark] + 1;
    if (bytes[start - 1] === LINE_FEED) firstCells.push(count >> 1);
  }
  return { text, firstCells: new Int32Array(firstCells), bounds, ...parseCells(characters, bounds.subarray(0, count)) };
}

/** The positions of the separators, line ends and quotation marks, found four bytes at a time. They hold until the next call. */
function findMarks(bytes: Uint8Array, length: number, separator: number): Int32Array {
  if (spare.length < length) spare = new Int32Array(2 * length);
  const marks = spare;
  const words = new DataView(bytes.buffer);
  const separators = Math.imul(separator, 0x01010101);
  let count = 0;
  for (let at = 0; at < length; at += 4) {
    const word = words.getInt32(at, true);
    let found = ~(nonZero(word ^ separators) & nonZero(word ^ 0x0a0a0a0a) & nonZero(word ^ 0x22222222)) & 0x80808080;
    for (; found !== 0; found &= found - 1) marks[count++] = at + ((31 - Math.clz32(found & -found)) >> 3);
  }
  return marks.subarray(0, count);
}

/** Sets the top bit of each byte that is not 0 (Warren, Hacker's Delight, section 6-1). */
function nonZero(word: number): number {
  return ((word & 0x7f7f7f7f) + 0x7f7f7f7f) | word;
}
