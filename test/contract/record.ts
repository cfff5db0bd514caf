import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { columnsIn, fieldsFrom, flagsOf, RUNS, writeInputs } from './surface.ts';

// Run once for each release, on a checkout of it. The record of a past release is never made again.

const checkout = resolve(process.argv[2]);
const { version } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));
const folder = mkdtempSync(join(tmpdir(), 'fairclear-contract-'));
writeInputs(folder);
const withoutImplied = (fields: string[]) =>
  fields.filter((field) => !fields.some((other) => ['.', ':', '['].some((mark) => other.startsWith(field + mark))));
const fields = Object.entries(RUNS).map(([name, args]) => [
  name,
  withoutImplied(fieldsFrom(join(checkout, 'cli/main.ts'), folder, args)),
]);
const record = { flags: await flagsOf(checkout), fields: Object.fromEntries(fields), columns: columnsIn(folder) };
rmSync(folder, { recursive: true });
mkdirSync(join(import.meta.dirname, version), { recursive: true });
writeFileSync(join(import.meta.dirname, version, 'surface.json'), `${JSON.stringify(record, null, 2)}\n`);
