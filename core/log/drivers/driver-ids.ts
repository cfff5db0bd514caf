import { message } from '../../text/message.ts';
import type { Asker } from '../../common/asker.ts';
import { namesDriver, type StoredTable } from '../rows/catalogue.ts';
import { NO_ROW } from '../rows/key-index.ts';
import { recode, tallyOf } from '../rows/labels.ts';
import type { DriverRows } from '../rows/rows.ts';
import { idKey, withoutLeadingZeros } from './spelling.ts';

/** Whether one table holds two ids with the same key, which shows that the difference may mean something. */
function holdsTwins(keys: string[], isTwin: boolean[], work: DriverRows[]): boolean {
  const firstSeen = new Map<string, Map<number, number>>();
  for (const { count, driver, table } of work) {
    for (let row = 0; row < count; row++) {
      const code = driver[row];
      if (!isTwin[code]) continue;
      const byTable = firstSeen.get(keys[code]) ?? new Map<number, number>();
      if ((byTable.get(table[row]) ?? code) !== code) return true;
      firstSeen.set(keys[code], byTable.set(table[row], code));
    }
  }
  return false;
}

/** Recodes `work` so that ids with one key are one driver, unless a table holds two such or `agrees` says no. */
function joinBy(
  keyOf: (id: string) => string,
  ids: string[],
  work: DriverRows[],
  agrees: (twins: string[]) => boolean,
): string[] {
  const keys = ids.map(keyOf);
  const spellings = tallyOf(keys);
  const isTwin = keys.map((key) => spellings.get(key) !== 1);
  if (spellings.size === ids.length || holdsTwins(keys, isTwin, work)) return ids;
  const example = keys[isTwin.indexOf(true)];
  if (!agrees(ids.filter((_, code) => keys[code] === example))) return ids;

  const driverIds: string[] = [];
  const codeOfKey = new Map<string, number>();
  const joined = Int32Array.from(keys, (key, code) => {
    const position = codeOfKey.get(key) ?? driverIds.push(ids[code]) - 1;
    codeOfKey.set(key, position);
    return position;
  });
  for (const { driver } of work) recode(driver, joined);
  return driverIds;
}

/**
 * Makes one driver of ids that different files write in different ways, as when one system's UUIDs are in capitals.
 * Leading zeros may mean something, so the user is asked. Keeps the first spelling in the order of `ids`.
 */
export function joinSpellings(ids: string[], work: DriverRows[], asker: Asker): string[] {
  const isSame = (twins: string[]): boolean =>
    asker.ask('leading-zeros', message('ask.zeros', { ids: twins }), [
      ['apart', message('ask.different-drivers')],
      ['same', message('ask.one-driver')],
    ]) === 'same';
  return joinBy(
    (id) => withoutLeadingZeros(idKey(id)),
    joinBy(idKey, ids, work, () => true),
    work,
    isSame,
  );
}

/** A member's export is named after them, so one that was saved twice would be two members, and be owed twice. */
export function joinCopiedExports(ids: string[], work: DriverRows[], tables: StoredTable[], asker: Asker): string[] {
  const isExport = tables.map(({ source }) => namesDriver(source));
  if (!isExport.includes(true)) return ids;
  const contents = new Map<string, string>();
  for (const { driver, table } of work) {
    driver.forEach((code, row) => {
      if (isExport[table[row]] && !contents.has(ids[code])) contents.set(ids[code], tables[table[row]].source.sha256);
    });
  }
  const isSame = ([name, ...others]: string[]): boolean =>
    asker.ask('copied-exports', message('ask.copied-exports', { name, others }), [
      ['once', message('ask.copied-exports.once', { name })],
      ['each', message('ask.copied-exports.each')],
    ]) === 'once';
  return joinBy((id) => contents.get(id) ?? id, ids, work, isSame);
}

/** The position of the one id with each key. A key that several ids share tells nothing. */
export function soleHolders(ids: string[], keyOf: (id: string) => string): Map<string, number> {
  const holders = new Map<string, number>();
  ids.forEach((id, position) => holders.set(keyOf(id), holders.has(keyOf(id)) ? NO_ROW : position));
  return holders;
}

/** For each of `ids`, its position in `known`: as written, else whatever its case and spacing if that leaves no doubt. */
export function findIds(ids: string[], known: string[]): Int32Array {
  if (ids.length === 0) return new Int32Array(0);
  const exact = new Map(known.map((id, position) => [id, position]));
  const loose = soleHolders(known, idKey);
  return Int32Array.from(ids, (id) => exact.get(id) ?? loose.get(idKey(id)) ?? NO_ROW);
}
