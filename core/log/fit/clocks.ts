/** Finds files whose times would fit the others only on another clock, and moves them once the user has said which. */
import { IANAZone } from 'luxon';
import { firstFrom } from '../../common/bisect.ts';
import { groupBy } from '../../common/group-by.ts';
import { type Span, Spans } from '../../common/spans.ts';
import { DAY, HOUR, MINUTE } from '../../common/time.ts';
import { offsetsByDay } from '../../common/zone-offsets.ts';
import type { Source } from '../../store/case-file.ts';
import { hasCode, isMessage, message } from '../../text/message.ts';
import type { Asker, Choice } from '../../common/asker.ts';
import { type Catalogue, markOf, type StoredTable } from '../rows/catalogue.ts';
import { allRows, groupByDriver, sortRows, rowsWhere } from '../rows/order.ts';
import type { CaseRows, Rows } from '../rows/rows.ts';
import { firstReaching } from '../time/spans.ts';

const WIDEST_GAP = 14 * HOUR;
const STEP = 30 * MINUTE;
const TRIPS_SAMPLED = 200;
/** A clock is in doubt when at least this many trips, and this share of them, come to lie within shifts on another. */
const FEWEST_MOVED = 3;
const SHARE_MOVED = 0.05;
const MOST_ZONES_OFFERED = 3;
const ALL_UNNAMED = 'time-zone';

function topicOf(source: Source): string {
  return `time-zone-${markOf(source)}`;
}

/** Whether its times were taken for UTC only because nothing said otherwise. */
function namesNoClock({ timeZone, warnings }: Source): boolean {
  return (
    timeZone === null && warnings.some(({ values: { note } }) => isMessage(note) && hasCode(note, 'note.read-as-utc'))
  );
}

function offsetIn(zone: string): (time: number) => number {
  const offsetsOn = offsetsByDay(zone);
  return (time) => {
    const { before, after, changeAt } = offsetsOn(Math.floor(time / DAY));
    return time < changeAt ? before : after;
  };
}

/** Gives the instant at which the clock of `zone` showed what the source's own clock shows. */
function rereader({ timeZone }: Source, zone: string): (time: number) => number {
  const [before, after] = [offsetIn(timeZone ?? 'UTC'), offsetIn(zone)];
  return (time) => {
    const shown = time + before(time);
    return shown - after(shown - after(shown));
  };
}

/** Files with no clock of their own, beside some that have one, are seldom in UTC. */
function zoneOfUnnamed(sources: Source[], asker: Asker): string | undefined {
  const unnamed = sources.filter((source) => namesNoClock(source) && !asker.given(topicOf(source)));
  const named = sources.filter(({ tables }) => tables.some(({ role }) => role !== 'drivers' && role !== 'zones'));
  const zones = [...new Set(named.flatMap(({ timeZone }) => timeZone ?? []))].filter(
    (zone) => !/^(Etc\/)?(UTC|GMT)$/.test(zone),
  );
  if (unnamed.length === 0 || zones.length === 0 || asker.given(ALL_UNNAMED)) return asker.given(ALL_UNNAMED);
  const text = message('ask.unnamed-clock', { files: unnamed.map(({ name }) => name), zones });
  const choices = [...zones.sort().slice(0, MOST_ZONES_OFFERED), 'UTC'];
  return asker.ask(
    ALL_UNNAMED,
    text,
    choices.map((zone) => [zone, message('ask.unnamed-clock.in', { zone })]),
  );
}

/** Reads each file's times on the clock that the user has named for it. Changes the catalogue's sources too. */
export function setClocks(
  { trips, shifts, payments, unpaid, offers, positions }: CaseRows,
  { sources, tables }: Catalogue,
  asker: Asker,
): void {
  const ofUnnamed = zoneOfUnnamed(sources, asker);
  const rereaders = new Map<Source, (time: number) => number>();
  for (const source of sources) {
    const zone = asker.given(topicOf(source)) ?? (namesNoClock(source) ? ofUnnamed : undefined);
    if (zone === undefined || !IANAZone.isValidZone(zone) || zone === (source.timeZone ?? 'UTC')) continue;
    rereaders.set(source, rereader(source, zone));
    source.timeZone = zone;
    source.warnings = source.warnings.filter(
      ({ values: { note } }) => !(isMessage(note) && hasCode(note, 'note.read-as-utc')),
    );
  }
  if (rereaders.size === 0) return;
  const byTable = tables.map(({ source }) => rereaders.get(source));
  const timed: [Rows, (Float64Array | null)[]][] = [
    [trips, [trips.requestedAt, trips.acceptedAt, trips.arrivedAt, trips.pickupAt, trips.dropoffAt]],
    [shifts, [shifts.start, shifts.end]],
    [unpaid, [unpaid.start, unpaid.end]],
    [payments, [payments.at]],
    [offers, [offers.offeredAt]],
    [positions, [positions.at]],
  ];
  for (const [{ table }, columns] of timed) {
    for (const column of columns) {
      column?.forEach((time, row) => !Number.isNaN(time) && (column[row] = byTable[table[row]]?.(time) ?? time));
    }
  }
}

/** The zone with a fixed offset. IANA's names count the hours west of Greenwich. */
function fixedZone(offset: number): string {
  const [hours, minutes] = [Math.trunc(Math.abs(offset) / HOUR), (Math.abs(offset) % HOUR) / MINUTE];
  if (minutes > 0) return `${offset < 0 ? '-' : '+'}${String(hours).padStart(2, '0')}:${minutes}`;
  return hours === 0 ? 'UTC' : `Etc/GMT${offset < 0 ? '+' : '-'}${hours}`;
}

/** Two files, and by how much the times of the first would have to move to fit the second, the likeliest first. */
export interface Misfit {
  sources: [Source, Source];
  moves: number[];
  /** A time at which they do not fit. */
  at: number;
}

export function askAboutClocks({ sources, moves, at }: Misfit, asker: Asker): void {
  if (sources.some((source) => asker.given(topicOf(source)))) return;
  const suspects = sources.some(namesNoClock) ? sources.filter(namesNoClock) : sources;
  const choices = suspects.flatMap((source): Choice[] => {
    const [sign, other] = source === sources[0] ? [1, sources[1]] : [-1, sources[0]];
    const offsets = moves.map((move) => offsetIn(source.timeZone ?? 'UTC')(at) - sign * move);
    const named = [other.timeZone ?? 'UTC'].filter((zone) => offsets.includes(offsetIn(zone)(at)));
    const zones = named.length > 0 ? named : offsets.slice(0, MOST_ZONES_OFFERED).map(fixedZone);
    return zones
      .filter((zone) => IANAZone.isValidZone(zone))
      .map((zone) => {
        const hours = offsetIn(zone)(at) / HOUR;
        const values = { file: source.name, zone, isFixed: named.length === 0, hours, isAhead: hours > 0 };
        return { topic: topicOf(source), value: zone, label: message('ask.clock.in', values) };
      });
  });
  asker.stop(message('ask.clock', { files: sources.map(({ name }) => name), hours: Math.abs(moves[0]) / HOUR }), [
    ...choices,
    { topic: topicOf(sources[0]), value: sources[0].timeZone ?? 'UTC', label: message('ask.clock.right') },
  ]);
}

interface Sampled extends Span {
  table: number;
  sessions: Span[];
  /** The table of the driver's nearest shift. */
  beside: number;
}

/** Some trips of each table, of drivers who have a shift within reach of another clock. */
function sampleTrips(
  { trips, shifts }: CaseRows,
  order: Int32Array,
  accounts: number,
  tables: StoredTable[],
): Sampled[] {
  // A shift left open would cover trips on any clock.
  const ends = shifts.end.map((end, row) => (end - shifts.start[row] <= DAY ? end : shifts.start[row] + DAY / 2));
  const shiftsOf = groupByDriver(sortRows(allRows(shifts.count), shifts.start), shifts.driver, accounts);
  const sessions = new Map<number, Span[]>();
  const strides = tables.map(({ used }) => Math.ceil(used / TRIPS_SAMPLED));
  const seen = new Int32Array(tables.length);
  const sampled: Sampled[] = [];
  for (const row of rowsWhere(order, (own) => seen[trips.table[own]]++ % strides[trips.table[own]] === 0)) {
    const table = trips.table[row];
    const [driver, start, end] = [trips.driver[row], trips.pickupAt[row], trips.dropoffAt[row]];
    const own = shiftsOf(driver);
    const next = firstFrom(own.length, (position) => shifts.start[own[position]] > start);
    const away = (shift: number): number => Math.max(shifts.start[shift] - start, start - ends[shift]);
    const [nearest] = [...own.subarray(Math.max(0, next - 1), next + 1)].sort(
      (first, second) => away(first) - away(second),
    );
    if (
      nearest === undefined ||
      away(nearest) > WIDEST_GAP ||
      tables[shifts.table[nearest]].source === tables[table].source
    )
      continue;
    if (!sessions.has(driver)) {
      const joined = new Spans(STEP / 2);
      for (const shift of own) joined.add(shifts.start[shift], ends[shift]);
      sessions.set(driver, joined.list());
    }
    sampled.push({ start, end, table, sessions: sessions.get(driver) ?? [], beside: shifts.table[nearest] });
  }
  return sampled;
}

/** The moves that bring nearly all the trips into shifts, if many lie outside. Whole hours near the middle come first. */
function movesThatFit(sampled: Sampled[]): number[] {
  const outsideAfter = (move: number): number =>
    sampled.filter(({ start, end, sessions }) => {
      const middle = (start + end) / 2 + move;
      return !(sessions[firstReaching(sessions, middle)]?.start <= middle);
    }).length;
  const outside = outsideAfter(0);
  if (outside < Math.max(FEWEST_MOVED, SHARE_MOVED * sampled.length)) return [];
  const moves = Array.from({ length: (2 * WIDEST_GAP) / STEP + 1 }, (_, step) => step * STEP - WIDEST_GAP);
  const left = moves.map(outsideAfter);
  const fewest = Math.min(...left);
  if (4 * fewest > outside) return [];
  const best = moves.filter((_, position) => left[position] === fewest);
  const nearest = best.reduce((first, move) => (Math.abs(move) < Math.abs(first) ? move : first));
  const alike = best.filter((move) => Math.sign(move) === Math.sign(nearest));
  const middle = (alike[0] + alike[alike.length - 1]) / 2;
  const unlikeliness = (move: number): number => Math.abs(move - middle) + (move % HOUR === 0 ? 0 : 2 * HOUR);
  return alike.sort((first, second) => unlikeliness(first) - unlikeliness(second));
}

/** `order` is by pickup. */
export function checkShiftClocks(
  rows: CaseRows,
  order: Int32Array,
  accounts: number,
  tables: StoredTable[],
  asker: Asker,
): void {
  if (rows.shifts.count === 0) return;
  for (const sampled of groupBy(
    sampleTrips(rows, order, accounts, tables),
    ({ table, beside }) => `${table} ${beside}`,
  ).values()) {
    const [{ table, beside, start }, moves] = [sampled[0], movesThatFit(sampled)];
    if (moves.length > 0)
      askAboutClocks({ sources: [tables[table].source, tables[beside].source], moves, at: start }, asker);
  }
}
