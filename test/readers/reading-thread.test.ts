import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { afterAll, expect, it } from 'vitest';
import { InputError } from '../../core/common/errors.ts';
import { HelperThread } from '../../core/common/helper-thread.ts';
import { diskFile } from '../../core/import/files/input-file.ts';
import type { ReadingThread } from '../../core/import/grids/reading-thread.ts';
import { cellsOf } from '../../core/import/grids/row-cursor.ts';
import { threadedCsvGrid } from '../../core/import/grids/threaded-csv.ts';
import { OpenQuestionError } from '../../core/import/question.ts';
import { scratchFiles, TRIP, TRIPS_HEADER } from '../import/support.ts';

const { file } = scratchFiles();
// One thread serves every file in turn, as it does in an import.
const thread: ReadingThread = new HelperThread('reading');
afterAll(() => thread.close());

/** Several blocks long. */
const START = `${TRIPS_HEADER}\n${`${TRIP}\n`.repeat(5000)}`;

async function read(path: string, on?: ReadingThread, size = statSync(path).size) {
  // As a file that was found in a folder is named.
  const input = { ...diskFile(path, size), name: 'march/log.csv' };
  const grid = threadedCsvGrid(input, undefined);
  // Hashed, so that a failure does not print thousands of them.
  const rows = createHash('sha256');
  try {
    for await (const block of grid.blocks(on)) rows.update(JSON.stringify([block.lines, cellsOf(block)]));
  } catch (error) {
    return { rows: rows.digest('hex'), error };
  }
  return { rows: rows.digest('hex'), description: grid.describe(), sha256: input.hash!.known };
}

it.each([
  ['plain lines', Buffer.from(START)],
  ['a quoted line end, and no last line end', Buffer.from(`${START}"A\nB",1,2,3\n${START}C,1,2,3`)],
  ['an accent late in a Western file', Buffer.from(`${START}José,1,2,3\n`, 'latin1')],
  ['UTF-16', Buffer.from(`\ufeff${START}Жанна,1,2,3\r\n`, 'utf16le')],
])('gives the same rows, description and hash on a thread, for %s', async (_, bytes) => {
  const path = file(bytes);
  const result = await read(path, thread);
  expect(result.sha256).toBe(createHash('sha256').update(bytes).digest('hex'));
  expect(result).toEqual(await read(path));
});

it.each([
  ['a stray quotation mark', Buffer.from(`${START}"A"B,1,2,3\n${START}`), InputError, /march\/log\.csv.*5,?002/],
  ['an unknown encoding', Buffer.from(`${START}\xc6\xe0\xed\xed\xe0,1,2,3\n`, 'latin1'), OpenQuestionError, /encoding/],
])('gives the same rows and then the same error on a thread, for %s', async (_, bytes, kind, words) => {
  const path = file(bytes);
  const result = await read(path, thread);
  expect(result.error).toBeInstanceOf(kind);
  expect(String(result.error)).toMatch(words);
  expect(result).toEqual(await read(path));
});

it('names a file that has gone', async () => {
  expect(String((await read(`${file('')}.gone`, thread, 1)).error)).toMatch(/log\.csv\.gone/);
});
