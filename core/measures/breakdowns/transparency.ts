/** The figures of Article 9 of Directive (EU) 2023/970 and of gender pay gap reporting in the UK. */
import { isCompared, NO_GROUP } from '../groups/partition.ts';
import type { Partition } from '../groups/partition.ts';
import { concatenate, difference, gapBetween, mean, median, pick } from '../summary.ts';
import type { PayTransparency } from '../types.ts';

/** The level at which Article 10 calls for a joint pay assessment. */
const ASSESSMENT_GAP = 0.05;

type Bands = NonNullable<PayTransparency['quartileBands']>;

/** One row for each group. `rates` holds each group's, in rising order, and `tips` is null when the log has none. */
export function payTransparency(
  partition: Partition,
  rates: Float64Array[],
  tips: Float64Array | null,
  minGroup: number,
): (PayTransparency | null)[] {
  const { groups, reference } = partition;
  const shown = concatenate(rates.filter((_, group) => !groups[group].suppressed)).sort();
  const averages = groups.map(({ members }, group) => {
    const received = tips ? pick(tips, members).filter((amount) => amount > 0) : new Float64Array();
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
      isCompared(label) && reference !== NO_GROUP ? gapBetween(own[figure], averages[reference][figure]) : null;
    const meanGap = gapIn('mean');
    return {
      meanGap,
      medianGap: gapIn('median'),
      reachesFivePercent: meanGap !== null && difference(Math.abs(meanGap), ASSESSMENT_GAP) >= 0,
      meanVariablePay: own.meanVariable,
      medianVariablePay: own.medianVariable,
      meanVariableGap: gapIn('meanVariable'),
      medianVariableGap: gapIn('medianVariable'),
      shareWithVariablePay: tips ? own.recipients / label.drivers : null,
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
