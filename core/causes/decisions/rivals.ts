/** Other things about drivers that a dispatcher might be acting on when it seems to act on their group. */
import { regress } from '../../measures/inference/regression.ts';
import type { DriverColumns } from '../statistics/attribute-columns.ts';
import { pValueOf } from '../statistics/estimate.ts';
import type { TestedGroups } from '../statistics/tested-groups.ts';
import { OFFERS, WORTH, type Residuals } from './effects.ts';

export interface Screened extends DriverColumns {
  /** That offers do not follow it within the groups, with Bonferroni's correction for its columns. */
  p: number;
}

/**
 * A quick look, before any logit is fitted again: regresses each driver's surplus of offers, and of worth, on the
 * columns. The strongest come first.
 */
export function screen(
  rivals: DriverColumns[],
  { groups }: TestedGroups,
  { surplus, information }: Residuals,
): Screened[] {
  const blocks = groups
    .map(({ members }) => [...members].filter((driver) => information[OFFERS][driver] > 0))
    .filter(({ length }) => length > 0);
  const drivers = blocks.flat();
  if (drivers.length === 0) return [];
  const sizes = blocks.map(({ length }) => length);
  // A driver's surplus over its variance estimates the dispatcher's liking for them. Thin drivers are pulled toward 0.
  const outcomes = [OFFERS, WORTH].map((measure) => {
    const usual = drivers.reduce((total, driver) => total + information[measure][driver], 0) / drivers.length;
    return Float64Array.from(
      drivers,
      (driver) => surplus[measure][driver] / (information[measure][driver] + usual / 2) || 0,
    );
  });
  return rivals
    .map((rival) => {
      const columns = rival.columns.map((column) => Float64Array.from(drivers, (driver) => column[driver]));
      // A number's line and its steps hide each other's effect, so the first column is also tried alone.
      const tried = columns.length > 1 ? [columns, columns.slice(0, 1)] : [columns];
      const ps = outcomes
        .flatMap((outcome) => tried.flatMap((some) => regress(outcome, some, sizes)?.columns ?? []))
        .flatMap((fit) =>
          typeof fit === 'string'
            ? []
            : pValueOf({ value: fit.coefficient, standardError: fit.robustStandardError, degrees: fit.robustDegrees }),
        );
      return { ...rival, p: Math.min(1, ...ps.map((p) => p * ps.length)) };
    })
    .sort((first, second) => first.p - second.p);
}
