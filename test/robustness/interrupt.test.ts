import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { CaseFile } from '../../core/store/case-file.ts';
import { TRIPS_HEADER } from '../import/support.ts';
import { trip, writeSources } from '../store/sources.ts';
import { CLI } from '../support/cli.ts';
import { scratchFolder } from '../support/scratch.ts';

const scratch = scratchFolder();
// Four million rows, so that the import is still under way when the signal comes.
const trips = join(scratch, 'trips.csv.gz');
const rows = Array.from({ length: 1000 }, (_, row) => `D${row},${1.8e9 + row * 61},${1.8e9 + row * 67},${row}\n`);
writeFileSync(trips, Buffer.concat([gzipSync(`${TRIPS_HEADER}\n`), ...Array(4000).fill(gzipSync(rows.join('')))]));

/** Gives the signal of which the command died. */
async function interruptImport(casePath: string, signal: NodeJS.Signals) {
  const child = spawn(process.execPath, [CLI, 'audit', '--trips', trips, '--case', casePath]);
  const ended = once(child, 'exit');
  expect(String(await once(child.stderr, 'data'))).toContain('Reading the files');
  child.kill(signal);
  return (await ended)[1];
}

it('Ctrl+C during the first import leaves no case behind', async () => {
  const folder = mkdtempSync(join(scratch, 'new-'));
  expect(await interruptImport(join(folder, 'new.fairclear'), 'SIGINT')).toBe('SIGINT');
  expect(readdirSync(folder)).toEqual([]);
});

it('an import that is ended leaves an earlier case as it was', async () => {
  const folder = mkdtempSync(join(scratch, 'earlier-'));
  const path = join(folder, 'earlier.fairclear');
  const earlier = CaseFile.create(path);
  await earlier.addSources(writeSources({ trips: [trip('A', 0, 20, 9)] }));
  earlier.close();
  const before = readFileSync(path);
  expect(await interruptImport(path, 'SIGTERM')).toBe('SIGTERM');
  expect([readdirSync(folder), readFileSync(path).equals(before)]).toEqual([['earlier.fairclear'], true]);
});
