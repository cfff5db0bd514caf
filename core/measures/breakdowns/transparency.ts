/** The figures of Article 9 of Directive (EU) 2023/970 and of gender pay gap reporting in the UK. */
import { sexOf } from '../../text/sexes.ts';
import { isCompared, NO_GROUP } from '../groups/partition.ts';
import type { Partition } from '../groups/partition.ts';
import { concatenate, difference, gapBetween, mean, median, pick, zeroIfMissing } from '../summary.ts';
import type { PayTransparency } from '../types.ts';
import { perLog } from '../work/per-log.ts';
import { Sums } from '../../common/sums.ts';

/** The level at which Article 10 calls for a joint pay assessment. */
const ASSESSMENT_GAP = 0.05;

const SEX_HEADER = /sex|gender|genre|g[eé]nero|genere|sesso|geschlecht|geslacht/i;

type Bands = NonNullable<PayTransparency['quartileBands']>;

/** Each driver's tips and bonuses over the whole log. */
export const variablePay = perLog(({ drivers, trips, payments }): Float64Array => {
  const sums = new Sums(drivers.ids.length);
  for (const { count, driver, tip, bonus } of [trips, payments]) {
    for (const amounts of [tip, bonus]) {
      if (amounts) for (let row = 0; row < count; row++) sums.add(driver[row], zeroIfMissing(amounts[row]));
    }
  }
  return sums.values();
});

/**
 * The position of the group that the gaps are measured from. Both laws take men's pay as the base, whichever group is
 * larger. For an attribute other than sex, or with too few men, it is the reference.
 */
export function transparencyBase({ by, groups, reference }: Partition): number {
  const names = groups.filter(({ role }) => role !== 'unknown').map(({ name }) => name);
  if (by.length > 1 || reference === NO_GROUP || !isSex(by[0], names)) return reference;
  const men = groups.filter((group) => isCompared(group) && sexOf(group.name, names) === 'male');
  return men.length > 0
    ? groups.indexOf(men.reduce((most, group) => (group.drivers > most.drivers ? group : most)))
    : reference;
}

function isSex(attribute: string, values: string[]): boolean {
  if (SEX_HEADER.test(attribute)) return true;
  // Beside an L, the letters H and M are grades.
  return values.some((value) => sexOf(value, values) === 'female') && !values.some((value) => /^l$/i.test(value));
}

/** One row for each group. `rates` holds each group's, in rising order, and `variable` is null when the log has none. */
export function payTransparency(
  partition: Partition,
  rates: Float64Array[],
  variable: Float64Array | null,
  minGroup: number,
): (PayTransparency | null)[] {
  const { groups } = partition;
  const base = transparencyBase(partition);
  const shown = concatenate(rates.filter((_, group) => !groups[group].suppressed)).sort();
  const averages = groups.map(({ members }, group) => {
    const received = variable ? pick(variable, members).filter((amount) => amount > 0) : new Float64Array();
    const isEnough = received.length >= Math.max(1, minGroup);
    return {
      mean: mean(rates[group]),
      median: median(rates[group]),
      meanVariable: isEnough ? mean(received.sort()) : null,
      medianVariable: isEnough ? median(received.sort()) : null,
      recipients: received.length,
    };
  });
  return groups.map((label, group) => {
    if (label.suppressed) return null;
    const own = averages[group];
    const gapIn = (figure: keyof typeof own): number | null =>
      isCompared(label) && base !== NO_GROUP ? gapBetween(own[figure], averages[base][figure]) : null;
    const meanGap = gapIn('mean');
    return {
      meanGap,
      medianGap: gapIn('median'),
      reachesFivePercent: meanGap !== null && difference(Math.abs(meanGap), ASSESSMENT_GAP) >= 0,
      meanVariablePay: own.meanVariable,
      medianVariablePay: own.medianVariable,
      meanVariableGap: gapIn('meanVariable'),
      medianVariableGap: gapIn('medianVariable'),
      shareWithVariablePay: variable ? own.recipients / label.drivers : null,
      quartileBands: shown.length >= 4 * Math.max(1, minGroup) ? quartileBands(rates[group], shown) : null,
    };
  });
}

/** Drivers on the same rate share their ranks evenly, so a tie across a boundary favours no group. */
function quartileBands(rates: Float64Array, everyone: Float64Array): Bands {
  const quarter = everyone.length / 4;
  const bands: Bands = [0, 0, 0, 0];
  let [from, to] = [0, 0];
  for (const rate of rates) {
    while (difference(everyone[from], rate) < 0) from++;
    while (to < everyone.length && difference(everyone[to], rate) <= 0) to++;
    for (let band = 0; band < 4; band++) {
      bands[band] += Math.max(0, Math.min(to, (band + 1) * quarter) - Math.max(from, band * quarter)) / (to - from);
    }
  }
  return bands.map((drivers) => Math.min(1, drivers / quarter)) as Bands;
}
