import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import * as fc from 'fast-check';
import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { splitPlainLines } from '../../core/import/grids/plain-lines.ts';
import { hashSource } from '../../core/import/hash.ts';
import { CellMap } from '../../core/import/values/cell-map.ts';
import { importFile, lines, scratchFiles, TRIP, TRIPS_HEADER, zipOf } from '../import/support.ts';

const { folder } = scratchFiles();

it('splits lines as PapaParse does, or leaves them to it', async () => {
  const piece = fc.constantFrom('a', 'é', ' ', ',', ',', '\n', '"', '"b"', ',"c,d"', ',""', '\n"e",');
  let split = 0;
  await fc.assert(
    fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
      const text = `${pieces.join('')}\n`;
      const rows = splitPlainLines(text, ',');
      if (!rows) return void expect(text).toContain('"');
      split += Number(text.includes('"'));
      const { data, errors } = Papa.parse(text, { delimiter: ',', newline: '\n' });
      expect([rows, errors]).toEqual([data.slice(0, -1), []]);
    }),
    { numRuns: 3000 },
  );
  expect(split).toBeGreaterThan(100);
});

it('finds cells as a Map does, among keys that end alike, before and after it is cleared', () => {
  const cells = new CellMap<number>();
  const keyOf = (number: number) => (number % 5 === 0 ? number : `${number % 3}-0000000000${number >> 2}`);
  for (const firstValue of [0, 1e6]) {
    const expected = new Map();
    let wrong = 0;
    for (let step = 0; step < 60_000; step++) {
      const key = keyOf((step * step) % 9973);
      if (cells.get(key) !== expected.get(key)) wrong++;
      if (expected.has(key)) continue;
      expected.set(key, firstValue + step);
      cells.add(key, firstValue + step);
    }
    expect([wrong, cells.size]).toEqual([0, expected.size]);
    cells.clear();
  }
});

const LOG = lines(TRIPS_HEADER, ...Array(3000).fill(TRIP));

it.each([
  ['log.csv', LOG],
  ['log.csv.gz', gzipSync(LOG)],
  ['log.zip', zipOf({ 'log.csv': LOG })],
])('records the SHA-256 of the bytes of %s, named alone or found in a folder', async (name, content) => {
  const parent = folder({ [name]: content });
  const path = join(parent, name);
  const imported = [await importFile(path), await importFile(parent)].map(({ source }) => source.sha256);
  expect([...imported, await hashSource(path)]).toEqual(
    Array(3).fill(createHash('sha256').update(content).digest('hex')),
  );
});
