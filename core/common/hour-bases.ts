/** Apart from the settings, whose schemas the page must not load. */
export const HOUR_BASES = ['online', 'engaged', 'on-trip'] as const;
export type HourBasis = (typeof HOUR_BASES)[number];

export function byHourBasis<Value>(valueOn: (basis: HourBasis) => Value): Record<HourBasis, Value> {
  return Object.fromEntries(HOUR_BASES.map((basis) => [basis, valueOn(basis)])) as Record<HourBasis, Value>;
}
