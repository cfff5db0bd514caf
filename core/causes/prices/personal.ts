/** Whether one job is offered to different drivers at different pay, and what the difference follows. */
import type { Log, Offers } from '../../common/log.ts';
import { scramble } from '../../common/random.ts';
import { MINUTE } from '../../common/time.ts';
import { acceptanceRates } from '../../habits/accepting.ts';
import { rosterColumns } from '../../habits/fitting/roster.ts';
import { TripsInHand } from '../../habits/links.ts';
import { offerDistances } from '../../habits/whereabouts.ts';
import { mean, median, pick, varianceOfMean } from '../../measures/summary.ts';
import { RowsByDriver } from '../../measures/work/rows-by-driver.ts';
import { standardised } from '../statistics/attribute-columns.ts';
import { intervalOf, pValueOf, roundedForDigest } from '../statistics/estimate.ts';
import { associations, suspectOf } from '../statistics/followed.ts';
import { spreadOver } from '../statistics/sampling.ts';
import { FALSE_FINDING_RATE, PERSONAL_PAY } from '../thresholds.ts';
import type { PersonalPay, UnknownReason } from '../types.ts';
import { needsFor } from '../verdict.ts';
import { Design } from './design.ts';
import { line, spline, type Cells, type Term, type TripFigure } from './trip-terms.ts';

const MOST_JOBS = 20_000;
const FEWEST = { jobs: 100, drivers: 10 };
/** The way to the pickup must be known for this share of the offers, or it could pass for a driver's own price. */
const LEAST_PLACED_SHARE = 0.5;
const SWEEPS = 6;
/** A driver with few offers is pulled toward the usual pay, as by this many more at it. */
const PRIOR_OFFERS = 0.25;

/** Offers of the jobs that were put to several drivers. Each job is a cell. */
interface Compared extends Cells {
  rows: Int32Array;
}

/** Only the offers to `drivers` are read. */
export function testPersonalPay(log: Log, drivers: Int32Array): PersonalPay {
  const { offers } = log;
  const pay = offers?.pay;
  if (!offers || !pay) return untested(offers ? 'no-offered-pay' : 'no-offers');
  const isWanted = new Set(drivers);
  const isPriced = (offer: number): boolean => pay[offer] > 0 && isWanted.has(offers.driver[offer]);
  const km = offerDistances(log);
  const placed = km.reduce((count, own) => count + Number(own >= 0), 0);
  if (placed < LEAST_PLACED_SHARE * offers.count)
    return untested(comparedOffers(offers, isPriced).count < FEWEST.jobs ? 'too-little-data' : 'no-positions');
  const compared = comparedOffers(offers, (offer) => isPriced(offer) && km[offer] >= 0);
  const { rows, ofRow } = compared;
  if (compared.count < FEWEST.jobs) return untested('too-little-data');

  const design = new Design(termsOf(log, offers, pay, km, compared), rows, compared);
  const logPay = Float64Array.from(rows, (offer) => Math.log(pay[offer]));
  const driverOf = rows.map((offer) => offers.driver[offer]);
  // Drivers who refuse are asked early in a job's life, so the rises are fitted again without their own prices.
  const rough = driverEffects(
    design.residuals(logPay, design.fit(logPay)),
    compared,
    driverOf,
    log.drivers.ids.length,
    () => true,
  );
  const residuals = design.residuals(logPay, design.fit(logPay.map((own, row) => own - rough[driverOf[row]])));
  const [first, second] = [0, 1].map((half) =>
    driverEffects(
      residuals,
      compared,
      driverOf,
      log.drivers.ids.length,
      (row) => (scramble(ofRow[row] + 1) & 1) === half,
    ),
  );
  const seen = [...first.keys()].filter((driver) => Number.isFinite(first[driver] + second[driver]));
  if (seen.length < FEWEST.drivers) return untested('too-little-data');

  // Chance differs between the halves and a driver's own price does not, so their covariance is the prices' variance.
  const [firstMean, secondMean] = [first, second].map((effects) => mean(pick(effects, seen)));
  const products = seen.map((driver) => 1e4 * (first[driver] - firstMean) * (second[driver] - secondMean));
  const variance = roundedForDigest({
    value: mean(products),
    standardError: Math.sqrt(varianceOfMean(products)),
    degrees: seen.length - 1,
  });
  const [spread, low, high] = [variance.value, ...intervalOf(variance)].map((own) => Math.sqrt(Math.max(0, own)) / 100);
  const figures = {
    spread,
    interval: [low, high] as [number, number],
    jobs: compared.count,
    follows: [],
    withAccepting: null,
  };
  if (spread < PERSONAL_PAY.material || pValueOf(variance) >= FALSE_FINDING_RATE) {
    const isCleared = spread < PERSONAL_PAY.material && high < PERSONAL_PAY.ruledOut;
    return isCleared
      ? { ...figures, finding: 'none', reason: null, needs: [] }
      : { ...untested('too-little-data'), ...figures };
  }
  const effects = Float64Array.from(seen, (driver) => (first[driver] + second[driver]) / 2);
  return { ...figures, finding: 'found', reason: null, needs: [], ...whatItFollows(log, offers, effects, seen) };
}

function untested(reason: UnknownReason): PersonalPay {
  const nothing = { spread: null, interval: null, jobs: 0, follows: [], withAccepting: null };
  return { finding: 'unknown', reason, needs: needsFor([reason]), ...nothing };
}

function comparedOffers({ count, job, jobCount, driver }: Offers, isUsable: (offer: number) => boolean): Compared {
  const offersOf = new RowsByDriver(job, count, jobCount);
  const usableOf = (own: number): Int32Array => offersOf.of(own).filter(isUsable);
  const several = spreadOver(jobCount, jobCount).filter(
    (own) => offersOf.of(own).length > 1 && usableOf(own).some((offer, _, all) => driver[offer] !== driver[all[0]]),
  );
  const jobs = Array.from(spreadOver(several.length, MOST_JOBS), (position) => [...usableOf(several[position])]);
  return {
    count: jobs.length,
    rows: Int32Array.from(jobs.flat()),
    ofRow: Int32Array.from(jobs.flatMap((own, cell) => own.map(() => cell))),
  };
}

/** What any driver would be paid more for: a longer way to the pickup, a job that nobody has taken, and one on top of another. */
function termsOf(log: Log, offers: Offers, pay: Float64Array, km: Float64Array, { rows, ofRow }: Compared): Term[] {
  const [minutes, earlier, load, jobPay] = [0, 1, 2, 3].map(() => new Float64Array(offers.count));
  const inHand = new TripsInHand(log);
  for (const offer of rows.toSorted())
    load[offer] = Math.min(2, inHand.of(offers.driver[offer], offers.offeredAt[offer]).length);
  for (let from = 0, to = 0; from < rows.length; from = to) {
    while (ofRow[to] === ofRow[from]) to++;
    const own = rows.subarray(from, to);
    const meanPay = mean(pick(pay, own));
    for (const offer of own) {
      minutes[offer] = (offers.offeredAt[offer] - offers.offeredAt[own[0]]) / MINUTE;
      earlier[offer] = own.filter((other) => offers.offeredAt[other] < offers.offeredAt[offer]).length;
      jobPay[offer] = meanPay;
    }
  }
  // A rise may be a share of the pay or a sum, which is a larger share of a small job's.
  const usual = median(pick(jobPay, rows).sort());
  const asSum = ({ columns, write }: Term): Term => ({
    columns,
    write: (offer, put) => write(offer, (column, value) => put(column, (value * usual) / jobPay[offer])),
  });
  const figures: TripFigure[] = [km, minutes, earlier].map((column) => (offer) => column[offer]);
  const terms = [
    ...figures.map((figure) => spline(figure, rows)),
    ...[1, 2].map((jobs) => line((offer) => Number(load[offer] === jobs))),
  ];
  return [...terms, ...terms.map(asSum)];
}

/** Each driver's log pay against the others who were offered the same jobs, by backfitting. NaN without an offer. */
function driverEffects(
  residuals: Float64Array,
  { count, ofRow }: Cells,
  driverOf: Int32Array,
  driverCount: number,
  isUsed: (row: number) => boolean,
): Float64Array {
  const rows = spreadOver(residuals.length, residuals.length).filter(isUsed);
  const meansBy = (
    classOf: Int32Array,
    classes: number,
    prior: number,
    valueOf: (row: number) => number,
  ): Float64Array => {
    const [totals, sizes] = [new Float64Array(classes), new Float64Array(classes)];
    for (const row of rows) {
      totals[classOf[row]] += valueOf(row);
      sizes[classOf[row]]++;
    }
    return totals.map((total, own) => (sizes[own] > 0 ? total / (sizes[own] + prior) : NaN));
  };
  let ofDrivers: Float64Array = new Float64Array(driverCount);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const ofJobs = meansBy(ofRow, count, 0, (row) => residuals[row] - ofDrivers[driverOf[row]]);
    ofDrivers = meansBy(driverOf, driverCount, PRIOR_OFFERS, (row) => residuals[row] - ofJobs[ofRow[row]]);
  }
  return ofDrivers;
}

function whatItFollows(
  log: Log,
  offers: Offers,
  effects: Float64Array,
  drivers: number[],
): Pick<PersonalPay, 'follows' | 'withAccepting'> {
  const accepting = standardised(acceptanceRates(offers, log.drivers.ids.length), drivers);
  const suspects = [
    { name: 'accepting', columns: [accepting], controls: [] },
    ...rosterColumns(log.drivers.attributes).map((column) => suspectOf(column, drivers)),
  ];
  const tests = associations({ outcomes: [effects], weights: effects.map(() => 1), drivers }, suspects);
  const followed = [...tests.keys()]
    .filter((at) => tests[at].clear.length > 0)
    .sort((first, second) => tests[second].strength - tests[first].strength);
  const own = standardised(effects, [...effects.keys()]);
  const correlation = mean(drivers.map((driver, position) => accepting[driver] * own[position]));
  return { follows: followed.map((at) => suspects[at].name), withAccepting: Number(correlation.toFixed(3)) };
}
