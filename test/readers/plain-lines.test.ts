import * as fc from 'fast-check';
import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { NOTATION } from '../../core/import/grids/parsed-cells.ts';
import { splitPlainLines } from '../../core/import/grids/plain-lines.ts';
import { cellsOf, RowCursor } from '../../core/import/grids/row-cursor.ts';
import { Conventions } from '../../core/import/values/conventions.ts';

function blockOf(text: string, separator: string) {
  const rows = splitPlainLines(text, separator);
  return rows && { rows, lines: Array.from(rows.firstCells.subarray(1), (_, index) => index + 1) };
}

/** A column of cells in both forms that a block can have. */
function bothForms(cells: string[]) {
  const plain = blockOf(cells.map((cell) => `${cell};9\n`).join(''), ';')!;
  return [plain, { rows: cells.map((cell) => [cell, '9']), lines: plain.lines }];
}

it.each([',', ';', '\t', '.'])('splits lines at %j as PapaParse does, or leaves them to it', async (separator) => {
  // The low bytes of Ĭ, Ċ and Ģ are a comma, a line end and a quotation mark.
  const text = fc.constantFrom('a', 'é', 'ĬĊĢ', '😀', ' ', '\0', '-', 'x'.repeat(61));
  const marks = fc.constantFrom(',', ',', '\n', '"', '"b"', ',"c,d"', ',""', '\n"e",');
  const piece = fc.oneof(
    text,
    marks.map((mark) => mark.replaceAll(',', separator)),
  );
  let quoted = 0;
  await fc.assert(
    fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
      const text = `${pieces.join('')}\n`;
      const block = blockOf(text, separator);
      if (!block) return void expect(text).toContain('"');
      quoted += Number(text.includes('"'));
      const { data, errors } = Papa.parse(text, { delimiter: separator, newline: '\n' });
      expect([cellsOf(block), errors]).toEqual([data.slice(0, -1), []]);
    }),
    { numRuns: 2000 },
  );
  expect(quoted).toBeGreaterThan(50);
});

it('leaves to PapaParse a last line without its end, and a separator that does not fit in a byte', () => {
  expect([splitPlainLines('a,b\nc', ','), splitPlainLines('a→é€\n', '→'), splitPlainLines('aÿ€\n', 'ÿ')]).toEqual([
    null,
    null,
    null,
  ]);
});

it.each([
  ['-12', 'whole', -12],
  ['12.50', 'point', 12.5],
  ['1.250', 'point', 1.25],
  ['-1,250', 'comma', -1.25],
  ['0,5', 'comma', 0.5],
  ['2026-03-02 06:27:14.25', 'time', Date.UTC(2026, 2, 2, 6, 27, 14, 250), NaN],
  ['1969-12-31T23:59:59Z', 'time', -1000, 0],
  ['2026-03-02T06:27:14+13:45', 'time', Date.UTC(2026, 2, 2, 6, 27, 14), 49_500_000],
] as const)('parses %s as %s while it splits', (cell, notation, value, offset?) => {
  const row = new RowCursor(bothForms([cell])[0]).moveTo(0);
  expect([row.notation(0), row.value(0)]).toEqual([NOTATION[notation], value]);
  if (notation === 'time') expect(row.offset(0)).toBe(offset);
});

// The low byte of İ is the digit 0.
it.each(['', '-', '1İ', '1.2.3', '2026-02-30T06:27:14', '2026-03-02T24:00:00', '2026-03-02T06:27:14 Europe/Paris'])(
  'leaves %j to its column',
  (cell) => expect(new RowCursor(bothForms([cell])[0]).moveTo(0).notation(0)).toBe(NOTATION.other),
);

it('does not look for a zone in a long note that starts with a time', () => {
  const row = new RowCursor(bothForms([`2026-03-02T06:27:14+01:00 (${'note '.repeat(20)})`])[0]).moveTo(0);
  expect(row.notation(0)).toBe(NOTATION.other);
});

it('does not read a separator as part of a time', () => {
  const row = new RowCursor(blockOf('2026-03-02T06:27:14.5\n', '.')!).moveTo(0);
  expect([row.value(0), row.value(1)]).toEqual([Date.UTC(2026, 2, 2, 6, 27, 14), 5]);
});

it('reads a column of numbers to the same values and the same verdict on its mark, parsed ahead or not', async () => {
  const number = fc.constantFrom('7', '-0', '600', '2.340', '2,340', '0.125', '12.5', '12,5', '€3.10', '', 'n/a', 'x');
  const huge = fc.constantFrom('999999999999999', '9999999999999.9');
  const column = fc.array(fc.oneof({ arbitrary: number, weight: 9 }, huge), { minLength: 1, maxLength: 7 });
  const mark = fc.constantFrom(undefined, 'point' as const, 'comma' as const);
  await fc.assert(
    fc.property(column, mark, fc.constantFrom(1, 1000, null), fc.constantFrom('1.5', '1,5', '1'), (...given) => {
      const [cells, decimalMark, factor, beside] = given;
      const [plain, listed] = bothForms(cells).map((block) => {
        const conventions = new Conventions('log.csv', { decimalMark });
        const numbers = factor ? conventions.numberColumn('a', () => factor) : conventions.supportingColumn('a');
        const row = new RowCursor(block);
        const values = cells.map((_, index) => [numbers.read(row.moveTo(index), 0), numbers.isUnreadable]);
        conventions.numberColumn('b').readCell(beside, 1);
        return [values, conventions.settle()];
      });
      expect(plain).toEqual(listed);
    }),
    { numRuns: 3000 },
  );
});

it('reads a column of times to the same parts, parsed ahead or not', async () => {
  const time = fc
    .tuple(
      fc.constantFrom('2026-03-02', '1965-12-31', '2026-13-02', '02/03/2026'),
      fc.constantFrom('T06:27:14', ' 23:59:60', 'T24:00:00', 'T06:27:14.123456', ' 06:27', ''),
      fc.constantFrom('', 'Z', '-03:30', ' CET', ' Europe/Paris', ' pm', 'x'),
    )
    .map((parts) => parts.join(''));
  await fc.assert(
    fc.property(fc.array(time, { minLength: 1, maxLength: 4 }), (cells) => {
      const [plain, listed] = bothForms(cells).map((block) => {
        const times = new Conventions('log.csv', {}).timeColumn('a');
        const row = new RowCursor(block);
        return cells.map((_, index) => {
          const isRead = times.read(row.moveTo(index), 0);
          return [isRead, times.isUnreadable, times.day, times.clock, times.offset, times.zone?.name];
        });
      });
      expect(plain).toEqual(listed);
    }),
    { numRuns: 1000 },
  );
});
