/** Trips, offers and positions against the log of time online, for the drivers and the dates that it covers. */
import { firstFrom } from '../../common/bisect.ts';
import { engagedAt, type Offers, type Positions } from '../../common/log.ts';
import type { Span } from '../../common/spans.ts';
import { MINUTE } from '../../common/time.ts';
import { median } from '../../measures/summary.ts';
import { extentOf, firstEndingFrom, isWithin, lengthOf, outside, reaches } from '../spans.ts';
import { reconcile, type Reconciliation, Tally } from '../tally.ts';
import { TOLERANCES } from '../tolerances.ts';
import type { Work } from '../work.ts';

/** Clocks differ a little, and a phone may report just after its driver has logged off. */
const MARGIN = 5 * MINUTE;
/** A driver is unseen after this many missed positions, and no sooner than `MARGIN`. */
const MISSED_POSITIONS = 4;
/** About 200 metres. Some phones report only when they move. */
const STILL_DEGREES = 0.002;
const STEPS_SAMPLED = 10_000;

export function tripsOffline({ log, calendar, online, tripsNotOnline, extent }: Work): Reconciliation {
  const { trips } = log;
  const margin = MARGIN + log.timeRoundingMinutes * MINUTE;
  const tally = new Tally(online.length);
  // Per driver: the shift that their last trip met. The next nearly always meets it too.
  const [from, until] = [0, 1].map(() => new Float64Array(online.length).fill(NaN));
  for (let trip = 0; trip < trips.count; trip++) {
    const driver = trips.driver[trip];
    const at = engagedAt(trips, trip);
    if (!isWithin(extent.online, at)) continue;
    if (!(at >= from[driver] && at <= until[driver])) {
      const { starts, ends, count } = online[driver];
      if (count === 0) continue;
      const next = firstEndingFrom(online[driver], at - margin);
      from[driver] = next < count ? starts[next] - margin : NaN;
      until[driver] = next < count ? ends[next] + margin : NaN;
    }
    tally.add(driver, calendar.dayOf(at), 1, Number(!(from[driver] <= trips.dropoffAt[trip])));
  }
  for (const { driver, start, trips: count } of tripsNotOnline) {
    if (isWithin(extent.online, start)) tally.add(driver, calendar.dayOf(start), count, count, count);
  }
  return reconcile(tally, TOLERANCES['trips-offline']);
}

export function offersOffline({ calendar, online, jobs, unread, extent }: Work, offers: Offers): Reconciliation {
  const tally = new Tally(online.length);
  for (let offer = 0; offer < offers.count; offer++) {
    const [driver, at] = [offers.driver[offer], offers.offeredAt[offer]];
    if (online[driver].count === 0 || !isWithin(extent.online, at)) continue;
    // A driver may be offered the next job while finishing the last.
    const isAtWork =
      reaches(online[driver], at, at, MARGIN) ||
      reaches(jobs[driver], at, at) ||
      reaches(unread[driver], at, at, MARGIN);
    tally.add(driver, calendar.dayOf(at), 1, Number(!isAtWork));
  }
  return reconcile(tally, TOLERANCES['offers-offline']);
}

export function positionsOffline(work: Work, { firstOf, at }: Positions): Reconciliation {
  const { calendar, online, jobs, unread, extent } = work;
  const tally = new Tally(online.length);
  online.forEach((own, driver) => {
    if (own.count === 0) return;
    const times = at.subarray(firstOf[driver], firstOf[driver + 1]);
    const before = (time: number): number => firstFrom(times.length, (row) => times[row] >= time);
    const count = (spans: Span[], isOff: boolean): void => {
      for (const { start, end } of spans) {
        const [first, rows] = [before(start), before(end) - before(start)];
        if (rows > 0) tally.add(driver, calendar.dayOf(times[first]), rows, isOff ? rows : 0, rows);
      }
    };
    const offline = outside(extent.online, own, MARGIN).filter(({ start, end }) => before(end) > before(start));
    count(own.list(), false);
    count(
      offline
        .flatMap((span) => outside(span, jobs[driver], MARGIN))
        .flatMap((span) => outside(span, unread[driver], MARGIN)),
      true,
    );
  });
  return reconcile(tally, TOLERANCES['positions-offline']);
}

/** Time online in which a driver had neither a job nor a position: a trip is missing, or the time was added. */
export function onlineUnseen({ calendar, online, jobs, unread }: Work, positions: Positions): Reconciliation {
  const { firstOf, at, lat, lon } = positions;
  const longest = Math.max(MARGIN, MISSED_POSITIONS * usualStep(positions));
  const covered = extentOf(at);
  const hasMoved = (row: number): boolean =>
    Math.abs(lat[row] - lat[row - 1]) + Math.abs(lon[row] - lon[row - 1]) > STILL_DEGREES;
  const tally = new Tally(online.length);
  online.forEach((own, driver) => {
    const last = firstOf[driver + 1];
    let row = firstOf[driver];
    const unseenIn = ({ start, end }: Span): Span[] => {
      const silences: Span[] = [];
      let from = start;
      while (row < last && at[row] < start) row++;
      for (; row < last && at[row] <= end; from = at[row++]) {
        if (at[row] - from > longest && (from === start || hasMoved(row))) silences.push({ start: from, end: at[row] });
      }
      return end - from > longest ? [...silences, { start: from, end }] : silences;
    };
    for (const shift of own.list()) {
      if (!isWithin(covered, shift.start)) continue;
      const silences = outside(shift, jobs[driver]).flatMap(unseenIn);
      const unseen = lengthOf(silences.flatMap((span) => outside(span, unread[driver])));
      tally.add(driver, calendar.dayOf(shift.start), shift.end - shift.start, unseen);
    }
  });
  return reconcile(tally, TOLERANCES['online-unseen']);
}

function usualStep({ count, at }: Positions): number {
  const stride = Math.ceil(count / STEPS_SAMPLED);
  const steps: number[] = [];
  for (let row = 1; row < count; row += stride) if (at[row] > at[row - 1]) steps.push(at[row] - at[row - 1]);
  return median(Float64Array.from(steps).sort()) || 0;
}
