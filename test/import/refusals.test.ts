import { truncateSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import * as fc from 'fast-check';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { expect, it } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { InputError } from '../../core/common/errors.ts';
import { inspectFile } from '../../core/import/inspect.ts';
import { workbookOf } from '../readers/workbooks.ts';
import { importFile, lines, scratchFiles, TRIP, TRIPS_HEADER, zipOf } from './support.ts';

const { file, folder } = scratchFiles();
const ROWS = Array.from({ length: 50 }, (_, index) => `D${index}${TRIP.slice(1)}`);
const LOG = lines(TRIPS_HEADER, ...ROWS);
const cells = [TRIPS_HEADER, ...ROWS].map((row) => row.split(','));
const workbook = await writeWorkbook(cells).toBuffer();
const parquet = Buffer.from(
  parquetWriteBuffer({
    columnData: cells[0].map((name, column) => ({ name, data: cells.slice(1).map((row) => row[column]) })),
  }),
);
const OFFICE = Buffer.from('d0cf11e0a1b11ae1', 'hex');

const half = (bytes: Buffer) => bytes.subarray(0, bytes.length >> 1);

function encryptedZip() {
  const bytes = zipOf({ 'log.csv': LOG });
  bytes[bytes.indexOf('PK\x01\x02') + 8] |= 1;
  return bytes;
}

it.each<[string, () => string | Uint8Array, RegExp]>([
  ['empty', () => '', /is empty/],
  ['blank', () => '\ufeff\n \n,,,\n', /is empty/],
  ['only a header', () => lines(TRIPS_HEADER), /no rows/],
  ['binary', () => Uint8Array.from({ length: 5000 }, (_, index) => (index * 37) % 256), /binary/],
  ['a PDF', () => '%PDF-1.7\n', /a PDF/],
  ['JSON', () => '[{"driver_id": 1}]', /JSON/],
  ['cut off in a row', () => LOG.slice(0, -20), /truncated.*line 51/],
  ['cut off in a quote', () => `${LOG}"D1`, /line 52.*never closed/],
  ['a quote left open', () => lines(TRIPS_HEADER, TRIP, `"${TRIP}`, TRIP, `"A"${TRIP.slice(1)}`), /line 3.*quot/],
  ['a cut gzip', () => half(gzipSync(LOG)), /damaged or truncated gzip/],
  ['a cut zip', () => half(zipOf({ 'log.csv': LOG })), /damaged or truncated zip/],
  [
    'a zip with a changed digit',
    () => Buffer.from(zipOf({ 'log.csv': LOG }, 0).toString('latin1').replace('12.50', '92.50'), 'latin1'),
    /damaged/,
  ],
  ['a cut workbook', () => half(workbook), /damaged or truncated/],
  ['a workbook of broken parts', () => zipOf({ 'xl/workbook.xml': '<workbook' }), /damaged or truncated workbook/],
  ['a cut Parquet file', () => half(parquet), /damaged or truncated Parquet/],
  ['an encrypted zip', encryptedZip, /password-protected/],
  [
    'an encrypted workbook',
    () => Buffer.concat([OFFICE, Buffer.from('EncryptedPackage', 'utf16le')]),
    /is password-protected\. Open/,
  ],
  ['an old workbook', () => Buffer.concat([OFFICE, Buffer.alloc(600)]), /old Excel/],
  ['a zip without tables', () => zipOf({ 'a.pdf': 'x', 'b.png': 'x' }), /holds no table/],
  [
    'zips within zips',
    () => [1, 2, 3, 4].reduce((bytes) => zipOf({ 'inner.zip': bytes }), zipOf({ 'log.csv': LOG })),
    /archives, the limit/,
  ],
  ['one endless line', () => 'a'.repeat(1_100_000), /line 1: the line is too long/],
  ['too wide', () => lines('a,'.repeat(2001), '1,'.repeat(2001)), /too many columns/],
  [
    'a gzip bomb',
    () => Buffer.concat(Array(40).fill(gzipSync(`${' '.repeat(500_000)}\n`.repeat(2)))),
    /times its size, the limit/,
  ],
  [
    'two tables pasted together',
    () => lines(`${TRIPS_HEADER},tip`, `${TRIP},1`, 'driver_id,pickup_at,dropoff_at,tip,pay', `${TRIP},9`),
    /line 3: a second header/,
  ],
  ['a sheet with a far-off cell', () => workbookOf({ Log: '<row><c r="XFD1"><v>1</v></c></row>' }), /16,384 columns/],
  [
    'without pay',
    () => lines('driver_id,pickup_at,dropoff_at,sum', TRIP),
    /no column for pay.*"sum".*--column "pay=HEADER"/,
  ],
])('refuses a file that is %s', async (_, content, message) => {
  const path = file(content());
  const error = await importFile(path, 'trips').catch((caught: unknown) => caught);
  expect(error).toBeInstanceOf(InputError);
  expect((error as Error).message).toMatch(message);
  expect((error as Error).message).toContain('log.csv');
  expect(await inspectFile({ path, role: 'trips', options: {} })).toMatchObject({
    ready: false,
    problems: [{ severity: 'error' }],
  });
});

it('refuses an oversized file or zip before reading it', async () => {
  const path = file(LOG);
  truncateSync(path, 33 * 2 ** 30);
  await expect(importFile(path)).rejects.toThrow(/too large: 33 GiB/);
  const bomb = zipOf({ 'log.csv': LOG });
  bomb.writeUInt32LE(2 ** 31, bomb.indexOf('PK\x01\x02') + 24);
  await expect(importFile(file(bomb))).rejects.toThrow(/too large/);
});

it('refuses a missing file and an empty folder', async () => {
  await expect(importFile(`${folder({})}/none.csv`)).rejects.toThrow(/no such file/);
  await expect(importFile(folder({}))).rejects.toThrow(/holds no table/);
});

it.each([
  ['text', Buffer.from(LOG), false],
  ['Parquet', parquet, false],
  ['gzip', gzipSync(LOG), true],
  ['zip', zipOf({ 'log.csv': LOG }), true],
  ['a workbook', workbook, true],
])('never crashes on %s with a byte changed, and never misreads what has a checksum', async (_, bytes, hasChecksum) => {
  const clean = await importFile(file(bytes));
  await fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 0, max: bytes.length - 1 }),
      fc.integer({ min: 1, max: 255 }),
      async (position, flip) => {
        const changed = Buffer.from(bytes);
        changed[position] ^= flip;
        const result = await importFile(file(changed), 'trips').catch(
          (error: unknown) => void expect(error).toBeInstanceOf(InputError),
        );
        if (result && hasChecksum) expect(result.trips).toEqual(clean.trips);
      },
    ),
    { numRuns: 60 },
  );
});

it("names a folder's unreadable files together, up to ten", async () => {
  const members = (damaged: number) =>
    folder({
      'good.csv': LOG,
      ...Object.fromEntries(
        Array.from({ length: damaged }, (_, index) => [`m${10 + index}.zip`, half(zipOf({ LOG }))]),
      ),
    });
  const named = (path: string) => importFile(path, 'trips').catch(({ message }) => message.match(/m\d+\.zip/g));
  expect(await named(members(2))).toEqual(['m10.zip', 'm11.zip']);
  expect(await named(members(30))).toHaveLength(10);
});
