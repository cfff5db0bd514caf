import { HOUR, MINUTE } from '../../common/time.ts';
import { remembering } from './cells.ts';
import { ZoneClock } from './zone-clock.ts';

/** What follows a time: an offset from UTC in milliseconds, or else (with NaN for that) a place's clock. */
export interface WrittenZone {
  offset: number;
  zone: ZoneClock | null;
}

/** Hours ahead of UTC. IST is left out, since India, Ireland and Israel all use it. CST is taken for America's. */
const ABBREVIATIONS: [hours: number, names: string][] = [
  [-10, 'HST'],
  [-9, 'AKST'],
  [-8, 'PST AKDT'],
  [-7, 'MST PDT'],
  [-6, 'CST MDT'],
  [-5, 'EST CDT'],
  [-4, 'EDT'],
  [-3, 'BRT'],
  [0, 'Z UTC GMT WET'],
  [1, 'WEST BST CET MEZ WAT'],
  [2, 'CEST MESZ EET SAST CAT'],
  [3, 'EEST EAT MSK'],
  [5, 'PKT'],
  [7, 'WIB ICT'],
  [8, 'SGT HKT AWST PHT'],
  [9, 'JST KST'],
  [9.5, 'ACST'],
  [10, 'AEST'],
  [10.5, 'ACDT'],
  [11, 'AEDT'],
  [12, 'NZST'],
  [13, 'NZDT'],
];
const HOURS_AHEAD = new Map(ABBREVIATIONS.flatMap(([hours, names]) => names.split(' ').map((name) => [name, hours])));
/** These stand for winter and summer time alike. */
const AMERICAN_CLOCKS = new Map([
  ['ET', 'America/New_York'],
  ['CT', 'America/Chicago'],
  ['MT', 'America/Denver'],
  ['PT', 'America/Los_Angeles'],
]);
/** An offset outranks any name after it, as in `+01:00[Europe/Paris]`. */
const OFFSET =
  /^(?:UTC|GMT)? ?([-+−])(\d\d?)(?::?([0-5]\d))?(?: [A-Z]{3,4}| ?[A-Z][a-z]*\/[-+\w/]+| ?\(.*\)| ?\[.*\])?$/i;
const LARGEST_OFFSET = 14 * HOUR;

/** Reads `+01:00`, `CET` or `Europe/Paris`, in brackets or not. Null for anything else. */
export const zoneOf = remembering((cell): WrittenZone | null => {
  const text = String(cell).replace(
    /^\((.*)\)$|^\[(.*)\]$|^Z ?\[.*\]$/,
    (whole, round, square) => round ?? square ?? whole[0],
  );
  const match = OFFSET.exec(text);
  if (match) {
    const size = Number(match[2]) * HOUR + Number(match[3] ?? 0) * MINUTE;
    return size <= LARGEST_OFFSET ? { offset: match[1] === '+' ? size : 0 - size, zone: null } : null;
  }
  const hours = HOURS_AHEAD.get(text.toUpperCase());
  if (hours !== undefined) return { offset: hours * HOUR, zone: null };
  const name = AMERICAN_CLOCKS.get(text) ?? text;
  return /^[a-z]+\/[-+\w/]+$/i.test(name) && ZoneClock.exists(name) ? { offset: NaN, zone: ZoneClock.of(name) } : null;
});
