import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { caseAmong } from '../../electron/arguments.ts';

const folder = resolve('home');
const path = join(folder, 'Enquête à Lyon #2.fairclear');

it.each([
  ['a path', [path], path],
  [
    'a relative path among switches',
    ['app', '--log-file=a.fairclear', 'b.fairclear', '--x'],
    join(folder, 'b.fairclear'),
  ],
  ["a file manager's address", ['app', pathToFileURL(path).href], path],
  ['no case', ['app', pathToFileURL(join(folder, 'trips.csv')).href], undefined],
])('the app opens %s', (_, args, expected) => expect(caseAmong(args, folder)).toBe(expected));
