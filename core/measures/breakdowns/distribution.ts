import { quantile } from '../summary.ts';
import type { Distribution, GroupStatistics } from '../types.ts';

const MOST_BINS = 24;
/** The open bins at the ends hold at least this share of the drivers, so that one outlier does not stretch the rest. */
const TAIL_SHARE = 0.01;

/** Round cuts for a histogram of the rates, which are in rising order. At least a minimum group lies beyond each end. */
export function chooseDistribution(rates: Float64Array, minGroup: number): Distribution | null {
  const tail = Math.max(minGroup, 1, Math.ceil(TAIL_SHARE * rates.length));
  if (rates.length < 2 * tail) return null;
  const [low, high] = [rates[tail - 1], rates[rates.length - tail]];
  const bins = Math.min(MOST_BINS, Math.ceil(Math.sqrt(rates.length)), Math.floor(rates.length / tail));
  // A bin much narrower than a penny in the pound would show nothing but rounding.
  const width = roundStep(Math.max((high - low) / bins, Math.abs(high) / 10_000));
  const cuts: number[] = [];
  for (let multiple = Math.floor(low / width); multiple <= Math.ceil(high / width); multiple++) {
    const cut = Number((multiple * width).toPrecision(12));
    if (cut > low && cut <= high) cuts.push(cut);
  }
  return cuts.length > 0 ? { cuts, shares: histogram(rates, cuts) } : null;
}

/** The first of 1, 2, 5, 10, 20 … and their tenths that is at least `size`. */
function roundStep(size: number): number {
  const power = 10 ** Math.floor(Math.log10(size));
  return power * ([1, 2, 5].find((multiple) => multiple * power >= size) ?? 10);
}

/** The share of the rates, which are in rising order, in each bin. */
export function histogram(rates: Float64Array, cuts: number[]): number[] {
  let counted = 0;
  return [...cuts, Infinity].map((cut) => {
    const from = counted;
    while (counted < rates.length && rates[counted] < cut) counted++;
    return (counted - from) / rates.length;
  });
}

export function quartilesOf(rates: Float64Array, minGroup: number): GroupStatistics['quartiles'] {
  return rates.length < 4 * Math.max(1, minGroup)
    ? null
    : { lower: quantile(rates, 0.25), upper: quantile(rates, 0.75) };
}
