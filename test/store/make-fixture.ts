import { rmSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import Database from 'better-sqlite3';
import { ROLES } from '../../core/tables/kinds.ts';
import { fairclearJson } from '../support/cli.ts';

// `node test/store/make-fixture.ts FOLDER` saves the synthetic files in FOLDER as a case of the current format.
// Run it once for each format, before that format is released. The case of a released format is never made again.

const folder = resolve(process.argv[2]);
const path = resolve(folder, 'synthetic.fairclear');
const files = ROLES.flatMap((kind) => [`--${kind}`, `${kind}.csv`]);
rmSync(path, { force: true });
fairclearJson(['audit', ...files, '--group-by', 'gender', '--min-group', '2', '--case', path], { cwd: folder });

// The folder in which the case was made is nobody else's business.
const database = new Database(path);
database.function('basename', (source) => basename(source as string));
database.exec('UPDATE sources SET path = basename(path); VACUUM');
database.close();
