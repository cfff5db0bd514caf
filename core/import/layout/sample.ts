import { InputError } from '../../common/errors.ts';
import { message } from '../../text/message.ts';
import { impliedHeaders, recogniseFormat } from '../formats/known.ts';
import type { Cell, Grid, Row } from '../grids/grid.ts';
import { LIMITS } from '../limits.ts';
import { isBlankRow, isMissing } from '../values/cells.ts';
import { looksLikeDate, looksLikeNumber } from '../values/whole-column.ts';
import { bareKey, headerKey, headerWords, isQualifier, looseKeys, nameColumns } from './headers.ts';
import { KNOWN_KEYS } from './synonyms.ts';

/** A grid whose header has been found, with its first rows. */
export interface Sample {
  grid: Grid;
  /** None when the grid is empty. */
  headers: string[];
  /** Per column, what a row of units below the header says. */
  units: string[];
  /** Lines before this hold titles, the header and units. */
  firstLine: number;
  /** How many cells the header has, with the empty ones at its end. */
  width: number;
  rows: Row[];
  /** Per column, the cells of `rows` that hold something. */
  values: Cell[][];
  /** Whether `rows` are all the rows there are. */
  isWhole: boolean;
}

const SAMPLE_ROWS = 200;
const HEADER_SEARCH_ROWS = 40;

export async function sampleGrid(grid: Grid): Promise<Sample> {
  const rows: Row[] = [];
  let isWhole = true;
  for await (const block of grid.blocks()) {
    for (const row of block.rows) if (rows.length <= SAMPLE_ROWS && !isEmptyLine(row.cells)) rows.push(row);
    isWhole = rows.length <= SAMPLE_ROWS;
    if (!isWhole) break;
  }
  checkWidth(grid.name, grid.headers ? [grid.headers] : rows.map(({ cells }) => cells));
  const { cells, firstRow } = grid.headers
    ? { cells: grid.headers, firstRow: 0 }
    : findHeader(rows.slice(0, HEADER_SEARCH_ROWS));
  const headers = nameColumns(cells);
  const hasUnits =
    !grid.headers && rows.length > firstRow + 1 && isUnitsRow(rows[firstRow].cells, rows[firstRow + 1].cells);
  const start = firstRow + Number(hasUnits);
  return {
    grid,
    headers,
    units: headers.map((_, column) => (hasUnits ? String(rows[firstRow].cells[column] ?? '') : '')),
    firstLine: start === 0 ? 1 : rows[start - 1].line + 1,
    width: cells.length,
    rows: rows.slice(start),
    values: headers.map((_, column) =>
      rows
        .slice(start)
        .map(({ cells }) => cells[column] ?? '')
        .filter((cell) => !isMissing(cell)),
    ),
    isWhole,
  };
}

/** Also the code fence of a table that was pasted from a message, and the end-of-file mark of DOS. */
export function isEmptyLine(cells: Cell[]): boolean {
  const first = cells[0];
  return (
    isBlankRow(cells) ||
    (cells.length === 1 && typeof first === 'string' && (first.startsWith('```') || first === '\x1a'))
  );
}

function checkWidth(name: string, rows: Cell[][]): void {
  if (rows.every((cells) => cells.findLastIndex((cell) => cell !== '') < LIMITS.columns)) return;
  throw new InputError(message('import.too-many-columns', { file: name, limit: LIMITS.columns }));
}

function findHeader(rows: Row[]): { cells: Cell[]; firstRow: number } {
  if (rows.length === 0) return { cells: [], firstRow: 0 };
  const filled = rows.map(({ cells }) => filledCells(cells));
  const typical = filled.map(({ length }) => length).sort((a, b) => a - b)[Math.floor(rows.length * 0.75)];
  let best = { index: -1, score: 0 };
  for (const [index, { cells }] of rows.entries()) {
    const implied = impliedHeaders(cells);
    if (implied && best.score < 2) {
      // A damaged row above the one that gave the layout away is still a row, to be used or set aside, and no title.
      return { cells: implied, firstRow: filled.findIndex(({ length }) => length * 2 > implied.length) };
    }
    const score = filled[index].length * 2 > typical || filled[index].length > 3 ? familiarity(filled[index]) : 0;
    if (score > best.score) best = { index, score };
    // Below a familiar header and a row of values there are only more of them.
    if (best.score >= 3 && index > best.index + 1 && score === 0 && filled[best.index].length >= typical) break;
  }
  // One familiar word may be a value in a table whose header is unfamiliar.
  const plain = firstPlainHeader(filled, typical);
  const isTrusted = best.score >= 2 || (best.score > 0 && filled[best.index].length > filled[plain].length);
  const index = isTrusted ? best.index : plain;
  return { cells: rows[index].cells, firstRow: index + 1 };
}

/** Statistics programs leave the first header empty, over the row numbers. Such a row counts as full. */
function filledCells(cells: Cell[]): Cell[] {
  const filled = cells.filter((cell) => String(cell).trim() !== '');
  return cells[0] === '' && filled.length === cells.length - 1 ? cells : filled;
}

function isValue(cell: Cell): boolean {
  return looksLikeNumber(cell) || looksLikeDate(cell);
}

function familiarity(cells: Cell[]): number {
  if (cells.filter(isValue).length * 4 > cells.length) return 0;
  const names = cells.map(String).filter((name) => name.length < 100);
  const known = new Set(
    names.filter((name) => [headerKey(name), bareKey(name), ...looseKeys(name)].some((key) => KNOWN_KEYS.has(key))),
  );
  const hasOwnId = names.some((name) => headerKey(name) === 'driverid');
  return known.size + Number(hasOwnId) + (recogniseFormat(names) ? 100 : 0);
}

/** The first row that is not a comment, a title, a "Label: value" or a row of group names above the header. */
function firstPlainHeader(filled: Cell[][], typical: number): number {
  const index = filled.findIndex((cells, row) => {
    const next = filled.at(row + 1) ?? [];
    const isNote =
      cells.length <= 2 && (/^#.|:$/.test(String(cells[0]).trim()) || (typical > 2 && cells.some(isValue)));
    return (
      !isNote &&
      cells.length * 2 > typical &&
      !(next.length > cells.length && !next.some(isValue) && cells.length < typical - 1)
    );
  });
  return Math.max(0, index);
}

/** Units stand above numbers or times, and nowhere else. */
function isUnitsRow(cells: Cell[], below: Cell[]): boolean {
  const isUnit = (cell: Cell): boolean => headerWords(String(cell)).every(isQualifier);
  const isBlank = (cell: Cell): boolean => String(cell).trim() === '';
  const hasBlankOrWord = cells.some((cell, column) =>
    isBlank(cell) ? !isBlank(below[column] ?? '') : /\p{L}|\p{Sc}/u.test(String(cell)),
  );
  return (
    hasBlankOrWord && cells.every((cell, column) => isBlank(cell) || (isUnit(cell) && isValue(below[column] ?? '')))
  );
}
