/** Surveys write these for "refused" or "not known": 999, 99998, 8888, 999.99, -1, -99. */
const HIGH_CODE = /^(9+[6-9]|88+|77+)(\.9+[78]?)?$/;
const NEGATIVE_CODE = /^-(\d|9+[6-9]|88+|77+|66+)(\.9+)?$/;
/** The nearest units of pay are a day and an hour, about eight times apart. */
const LEAST_UNIT_RATIO = 7;
/** The best cut of one bell-shaped or flat distribution leaves its halves 2.7 to 3.5 standard deviations apart. */
const LEAST_SEPARATION = 4.5;

export interface RowsOfValue {
  /** The value, or the median of several. */
  value: number;
  count: number;
  firstRow: number;
}

/** Values that look like a code for a missing answer, and stand apart from the rest or recur more than chance allows. */
export function missingValueCodes(values: Float64Array): RowsOfValue[] {
  const codes = new Map<number, RowsOfValue>();
  let [lowest, highest] = [Infinity, -Infinity];
  values.forEach((value, row) => {
    if (HIGH_CODE.test(String(value)) || NEGATIVE_CODE.test(String(value))) {
      const code = codes.get(value) ?? { value, count: 0, firstRow: row };
      code.count++;
      codes.set(value, code);
    } else if (!Number.isNaN(value)) [lowest, highest] = [Math.min(lowest, value), Math.max(highest, value)];
  });
  if (highest === -Infinity) return [];
  return [...codes.values()].filter(({ value, count }) => {
    if (value < 0) return lowest >= 0 ? highest > 0 : value <= -96 && value < 3 * lowest;
    const recurs = value > highest ? count >= 3 : value > 9000 && count >= Math.max(3, values.length / 100);
    return value > 1.5 * highest || recurs;
  });
}

/**
 * The lower and upper part of values that fall in two clusters far apart, as pay by the hour and by the year would. The
 * logarithms are cut at their widest gap, or else where most variance lies between the parts (Otsu, 1979).
 */
export function twoScales(values: Float64Array): [RowsOfValue, RowsOfValue] | null {
  const sorted = values.filter((value) => value > 0).sort();
  const logs = sorted.map(Math.log);
  const { length } = logs;
  const mean = logs.reduce((sum, log) => sum + log, 0) / length;
  const squares = logs.reduce((sum, log) => sum + (log - mean) ** 2, 0);
  let widest = { cut: 0, gap: 0 };
  let best = { cut: 0, between: 0, distance: 0 };
  let below = 0;
  for (let cut = 1; cut < length; cut++) {
    below += logs[cut - 1] - mean;
    const distance = -below / (length - cut) - below / cut;
    const between = (distance ** 2 * cut * (length - cut)) / length;
    if (between > best.between) best = { cut, between, distance };
    if (logs[cut] - logs[cut - 1] > widest.gap) widest = { cut, gap: logs[cut] - logs[cut - 1] };
  }
  const spreadWithin = Math.sqrt(Math.max(0, squares - best.between) / length);
  const isSplit = best.distance >= Math.max(Math.log(LEAST_UNIT_RATIO), LEAST_SEPARATION * spreadWithin);
  if (!isSplit && widest.gap < Math.log(LEAST_UNIT_RATIO)) return null;
  const { cut } = isSplit ? best : widest;
  const part = (from: number, to: number): RowsOfValue => ({
    value: sorted[(from + to - 1) >> 1],
    count: to - from,
    firstRow: values.findIndex((value) => value >= sorted[from] && value <= sorted[to - 1]),
  });
  return [part(0, cut), part(cut, length)];
}
