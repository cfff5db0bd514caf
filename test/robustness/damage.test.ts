import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { beforeAll, describe, expect, it } from 'vitest';
import { InputError } from '../../core/common/errors.ts';
import { createRandom, drawIndex } from '../../core/common/random.ts';
import { parseSettings } from '../../core/common/settings.ts';
import { loadLog } from '../../core/log/load.ts';
import { encodeBatch, decodeBatch } from '../../core/store/batch-codec.ts';
import { CaseFile } from '../../core/store/case-file.ts';
import { MIGRATIONS } from '../../core/store/schema.ts';
import { manyTrips, writeSources } from '../store/sources.ts';
import { scratchFolder } from '../support/scratch.ts';

const folder = scratchFolder();
const path = join(folder, 'audit.fairclear');
let good: Buffer;
let contents: ReturnType<typeof readAll>;

function withCase<Result>(work: (caseFile: CaseFile) => Result) {
  const caseFile = CaseFile.openOrCreate(path);
  try {
    return work(caseFile);
  } finally {
    caseFile.close();
  }
}

function readAll() {
  return withCase((file) => ({
    loaded: loadLog(file, parseSettings()),
    settings: file.get('settings'),
    result: file.loadRun(1).result,
    columns: file.loadRunColumns(1),
  }));
}

function edit(sql: string) {
  writeFileSync(path, good);
  const database = new Database(path);
  database.exec(sql);
  database.close();
}

function expectRefusal(message: RegExp) {
  const before = readFileSync(path);
  expect(readAll).toThrow(InputError);
  expect(readAll).toThrow(message);
  expect(readFileSync(path).equals(before)).toBe(true);
}

beforeAll(async () => {
  const caseFile = CaseFile.create(path);
  await caseFile.addSources(writeSources({ trips: manyTrips(4000), unreadable: [9] }));
  caseFile.set('settings', { minHours: 1 });
  caseFile.saveRun({ name: 'run', result: '{"gap":0.138}', columns: { driver: Int32Array.of(1, 2) } });
  caseFile.close();
  good = readFileSync(path);
  contents = readAll();
});

describe('a file that is not a sound case is refused and left as it is', () => {
  it('a newer version', () => {
    edit(`CREATE TABLE future (x); PRAGMA user_version = ${MIGRATIONS.length + 1}`);
    expectRefusal(/newer version of Fairclear/);
  });

  it('a text file', () => {
    writeFileSync(path, 'driver_id,pay\n'.repeat(100));
    expectRefusal(/not a Fairclear case/);
  });

  it("another program's database", () => {
    edit('PRAGMA application_id = 0');
    expectRefusal(/not a Fairclear case/);
  });

  it('a folder, a missing file or a missing folder', () => {
    expect(() => CaseFile.openOrCreate(folder)).toThrow('it is a folder');
    expect(() => CaseFile.openOrCreate(`${path} `)).toThrow('ends in a space');
    expect(() => CaseFile.open(join(folder, 'absent'))).toThrow('no such file');
    expect(() => CaseFile.openOrCreate(join(folder, 'absent', 'new.fairclear'))).toThrow('no such file or folder');
  });

  it.each([100, 20_000, -16_384, -1])('a case cut off at byte %i', (end) => {
    writeFileSync(path, good.subarray(0, end));
    expectRefusal(/damaged/);
  });

  it.each([
    'CREATE TRIGGER wipe AFTER INSERT ON entries BEGIN DELETE FROM batches; END',
    'DROP TABLE entries; CREATE VIEW entries AS SELECT 1 AS key',
    'UPDATE runs SET result = \'{"gap":0.038}\'',
    'DELETE FROM run_columns',
    'UPDATE batches SET row_count = -1',
    "UPDATE run_columns SET bytes = x'0200000002000000'",
    'UPDATE entries SET json = \'{"minHours":9}\'',
  ])('a case after %s', (sql) => {
    edit(sql);
    expectRefusal(/damaged or was changed/);
  });
});

it.each([
  "UPDATE batches SET bytes = unhex(substr(hex(bytes), 1, 200000) || 'FF' || substr(hex(bytes), 200003)) WHERE kind = 'trips'",
  'UPDATE batches SET layout = replace(layout, \'"D7"\', \'"D8"\')',
  "UPDATE batches SET row_count = row_count - 1 WHERE kind = 'trips'",
  "DELETE FROM batches WHERE kind = 'set-aside'",
  "UPDATE sources SET description = replace(description, '4001', '4000')",
])('notices changed data: %s', (sql) => {
  edit(sql);
  withCase((file) => expect(file.recomputeDataDigest()).not.toBe(file.dataDigest()));
  expectRefusal(/damaged or was changed/);
});

it('never gives other contents for a case with a flipped bit', () => {
  const random = createRandom(8);
  const written = [...good.keys()].filter((position) => good[position] !== 0);
  let refused = 0;
  for (let trial = 0; trial < 150; trial++) {
    const bytes = Buffer.from(good);
    // Two flips in three go to the first pages, where SQLite keeps its own records.
    bytes[written[drawIndex(random, trial % 3 ? 4000 : written.length)]] ^= 1 << drawIndex(random, 8);
    writeFileSync(path, bytes);
    let read;
    try {
      read = readAll();
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      refused++;
      continue;
    }
    // A key that is damaged reads as a key that was never set.
    expect({ ...read, settings: read.settings ?? contents.settings }).toEqual(contents);
  }
  expect(refused).toBeGreaterThan(75);
});

it('does not import into a case with a damaged page', async () => {
  const bytes = Buffer.from(good).fill(0xff, good.length - 3 * 16_384, good.length - 2 * 16_384);
  writeFileSync(path, bytes);
  const caseFile = CaseFile.open(path);
  await expect(caseFile.addSources(writeSources({ trips: manyTrips(5) }))).rejects.toThrow('damaged');
  caseFile.close();
  expect(readFileSync(path).equals(bytes)).toBe(true);
});

it('does not trust a batch just because its checksum is right', () => {
  const zones = (codes: number[], lat: number[]) => {
    const numbers = { line: Int32Array.of(2), lat: Float64Array.from(lat), lon: Float64Array.of(0) };
    return encodeBatch({
      kind: 'zones',
      table: 0,
      count: 1,
      zone: { values: ['a'], codes: Int32Array.from(codes) },
      ...numbers,
    });
  };
  const decode = ({ layout, bytes }: ReturnType<typeof zones>, count = 1) =>
    decodeBatch('zones', JSON.parse(layout), bytes, count);
  expect(decode(zones([0], [5]))).toMatchObject({ lat: Float64Array.of(5) });
  expect(decode(zones([1], [5]))).toBeNull();
  expect(decode(zones([0], [Infinity]))).toBeNull();
  expect(decode(zones([0], [5]), 1000)).toBeNull();
  expect(decodeBatch('zones', null, Buffer.alloc(0), 0)).toBeNull();
});
