import { message } from '../../text/message.ts';
import { compareText } from '../../text/strings.ts';
import type { Change } from '../account/changes.ts';
import type { Asker } from '../../common/asker.ts';
import { markOf, type StoredTable } from '../rows/catalogue.ts';

/** What the checks of a case's rows share. */
export interface Review {
  tables: StoredTable[];
  asker: Asker;
  /** Per code in the rows' column `driver`. */
  driverIds: string[];
  /** Added to as later deliveries are found to differ. */
  changes: Change[];
}

/** Less than this is the rounding of an amount. */
export const CENT = 0.011;

/** A file's name, with as much of its path as tells it from the other. */
function nameBeside({ source }: StoredTable, { source: other }: StoredTable): string {
  return source.name === other.name && source.path !== other.path ? source.path : source.name;
}

/** Of two files that give the same work differently, the one that the user believes. Null when both are to count. */
export function chooseVersion(
  { asker }: Review,
  first: StoredTable,
  second: StoredTable,
  question: 'ask.version' | 'ask.rivals' = 'ask.version',
): StoredTable | null {
  const pair = [first, second].sort((a, b) => compareText(a.source.sha256, b.source.sha256));
  const marks = pair.map(({ source }) => markOf(source));
  const files = [nameBeside(pair[0], pair[1]), nameBeside(pair[1], pair[0])];
  const answer = asker.ask(`version-${marks.join('-')}`, message(question, { files, role: first.role }), [
    [marks[0], message('ask.version.use', { file: files[0] })],
    [marks[1], message('ask.version.use', { file: files[1] })],
    ['both', message('ask.version.both')],
  ]);
  return pair[marks.indexOf(answer)] ?? null;
}

export function isOneFile(first: StoredTable, second: StoredTable): boolean {
  return first.source.sha256 === second.source.sha256;
}

export function hasSeveralTripTables({ tables }: Review): boolean {
  return tables.filter(({ role }) => role === 'trips').length > 1;
}
