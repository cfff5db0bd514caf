import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { hashSource } from '../../core/import/hash.ts';
import { LabelBuffer } from '../../core/import/rows/batch-builder.ts';
import { CellMap } from '../../core/import/values/cell-map.ts';
import { importFile, lines, scratchFiles, TRIP, TRIPS_HEADER, zipOf } from '../import/support.ts';

const { folder } = scratchFiles();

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

it('numbers the labels of each batch afresh, before and after it has met too many to remember', () => {
  const labels = new LabelBuffer(30_000, (cell) => String(cell).trim());
  for (const batch of [0, 1, 2, 3, 0]) {
    const cells = Array.from({ length: 30_000 }, (_, row) =>
      row % 9 ? `${batch * 20_000 + row}` : ' '.repeat(row % 2),
    );
    cells[7] = ` ${cells[1]}`;
    cells.forEach((cell, row) => labels.set(row, cell));
    const { values, codes } = labels.take(cells.length);
    const cleaned = cells.map((cell) => cell.trim());
    expect(values.join()).toBe([...new Set(cleaned.filter(Boolean))].join());
    expect(Array.from(codes, (code) => (code === -1 ? '' : values[code])).join()).toBe(cleaned.join());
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
