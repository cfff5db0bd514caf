/** A code such as `007` is text, and so is a run of digits too long to be a quantity. */
const NUMBER = /^-?(0|[1-9]\d{0,14})(\.\d+)?(e[-+]?\d{1,2})?$/;
const DATE = /^\d{4}-\d{2}-\d{2}$/;

export function kindOf(values: string[]): 'text' | 'number' | 'age' {
  if (values.length === 0) return 'text';
  if (values.every((value) => NUMBER.test(value))) return 'number';
  return values.every((value) => DATE.test(value)) ? 'age' : 'text';
}

/** In whole years, between two dates such as 1980-04-30. NaN for a date that is yet to come. */
export function ageOn(day: string, birth: string): number {
  const years = Number(day.slice(0, 4)) - Number(birth.slice(0, 4));
  const age = day.slice(5) < birth.slice(5) ? years - 1 : years;
  return age < 0 ? NaN : age;
}

/** Each cut is the lowest value of a band. */
export function cutIntoBands(numbers: Float64Array, givenCuts: number[]): (string | null)[] {
  const cuts = [...new Set(givenCuts)].sort((first, second) => first - second);
  const isWhole = [...cuts, ...numbers].every((value) => Number.isNaN(value) || Number.isInteger(value));
  const nameFrom = (cut: number, band: number): string => {
    if (band === cuts.length - 1) return `${cut} and over`;
    if (!isWhole) return `${cut} to under ${cuts[band + 1]}`;
    return cuts[band + 1] === cut + 1 ? String(cut) : `${cut} to ${cuts[band + 1] - 1}`;
  };
  const names = [`under ${cuts[0]}`, ...cuts.map(nameFrom)];
  return Array.from(numbers, (value) =>
    Number.isNaN(value) ? null : names[cuts.findLastIndex((cut) => cut <= value) + 1],
  );
}

/** The quartiles, rounded to a step that suits their spread. */
export function suggestCuts(numbers: Float64Array): number[] {
  const sorted = numbers.filter((value) => !Number.isNaN(value)).sort();
  const quartiles = [0.25, 0.5, 0.75].map((share) => sorted[Math.floor(share * sorted.length)]);
  const spread = quartiles[2] - quartiles[0] || sorted[sorted.length - 1] - sorted[0];
  if (!(spread > 0)) return [];
  const power = 10 ** Math.floor(Math.log10(spread / 2));
  const round = spread / 2 >= 5 * power ? 5 * power : power;
  const step = sorted.every(Number.isInteger) ? Math.max(round, 1) : round;
  const cuts = quartiles.map((value) => Number((Math.round(value / step) * step).toPrecision(12)));
  return [...new Set(cuts)].filter((cut) => cut > sorted[0] && cut <= sorted[sorted.length - 1]);
}
