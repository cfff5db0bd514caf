import fs, { mkdtempSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { writeFileAtomically, writeFilesAtomically } from '../../core/common/atomic-file.ts';
import { scratchFolder } from '../support/scratch.ts';

const folder = scratchFolder();

test('a write that runs out of disk says so, keeps the good file and leaves nothing beside it', async () => {
  const path = join(folder, 'report.csv');
  writeFileSync(path, 'good', { mode: 0o600 });
  function* fillsTheDisk() {
    yield 'half';
    throw Object.assign(new Error('ENOSPC'), { code: 'ENOSPC' });
  }
  await expect(writeFileAtomically(path, fillsTheDisk())).rejects.toThrow(`Cannot write ${path}: the disk is full.`);
  expect(readFileSync(path, 'utf8')).toBe('good');
  expect(readdirSync(folder)).toEqual(['report.csv']);

  const { mode } = statSync(path);
  await writeFileAtomically(path, ['new', 'er']);
  expect([readFileSync(path, 'utf8'), statSync(path).mode]).toEqual(['newer', mode]);
});

test('a missing folder, and a folder in place of a file, are named', async () => {
  await expect(writeFileAtomically(join(folder, 'no', 'a.pdf'), '')).rejects.toThrow('no such file or folder');
  await expect(writeFileAtomically(folder, '')).rejects.toThrow('it is a folder');
});

test('when one of several files cannot be written, none is replaced', async () => {
  const own = mkdtempSync(join(folder, 'several-'));
  writeFileSync(join(own, 'a.csv'), 'old');
  const files = (...names: string[]) => names.map((name): [string, string] => [join(own, name), 'new']);
  await expect(writeFilesAtomically(files('a.csv', 'b.csv', 'no/c.csv'))).rejects.toThrow('c.csv: there is no such');
  expect([readdirSync(own), readFileSync(join(own, 'a.csv'), 'utf8')]).toEqual([['a.csv'], 'old']);
  await writeFilesAtomically(files('a.csv', 'b.csv'));
  expect(readdirSync(own).map((name) => readFileSync(join(own, name), 'utf8'))).toEqual(['new', 'new']);
});

const refusal = () => {
  throw Object.assign(new Error('EPERM'), { code: 'EPERM' });
};

test('a file that another program holds for a moment is replaced all the same', async () => {
  const rename = vi.spyOn(fs, 'renameSync').mockImplementationOnce(refusal).mockImplementationOnce(refusal);
  onTestFinished(() => rename.mockRestore());
  const path = join(folder, 'scanned.pdf');
  await writeFileAtomically(path, 'new');
  expect(readFileSync(path, 'utf8')).toBe('new');
});

test('a file that stays open elsewhere is said to be so, and is kept', async () => {
  const path = join(folder, 'viewed.pdf');
  writeFileSync(path, 'old');
  vi.spyOn(fs, 'renameSync').mockImplementation(refusal);
  vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out');
  onTestFinished(() => void vi.restoreAllMocks());
  await expect(writeFileAtomically(path, 'new')).rejects.toThrow(/viewed.pdf: another program has it open/);
  expect(readFileSync(path, 'utf8')).toBe('old');
  expect(readdirSync(folder).filter((name) => name.includes('partial'))).toEqual([]);
});
