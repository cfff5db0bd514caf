import { measureInter } from '../measures/inequality/decomposition.ts';
import { meanOf, sampleOf } from '../measures/inequality/indices.ts';
import { measureIntra } from '../measures/inequality/intra.ts';
import { mean, varianceOfMean } from '../measures/summary.ts';
import type { Reason } from '../measures/types.ts';
import { groupOf } from './instance.ts';

export const INTRA_NAMES = ['ge1', 'ge0', 'gini'] as const;
export const INTER_NAMES = ['inter1', 'inter2', 'inter3'] as const;
export const MEASURE_NAMES = [...INTRA_NAMES, ...INTER_NAMES];
export type MeasureName = (typeof MEASURE_NAMES)[number];

export const MEASURE_LABELS: Record<MeasureName, string> = {
  ge1: 'Intra 2, GE(1)',
  ge0: 'Intra 3, GE(0)',
  gini: 'Intra 4, Gini',
  inter1: 'Inter 1',
  inter2: 'Inter 2',
  inter3: 'Inter 3',
};

export interface Measured {
  measures: Record<MeasureName, number | null>;
  /** Why a measure is null. */
  reasons: Partial<Record<MeasureName, Reason>>;
  /** Set when negative rates mean that the Gini is not bounded by 1. */
  giniWarning?: Reason;
}

/** Over the `count` values that are defined. The deviation is a sample's, so it needs two. */
export interface Summary {
  count: number;
  mean: number | null;
  standardDeviation: number | null;
  lowest: number | null;
  highest: number | null;
}

export function byMeasure<Value>(valueOf: (name: MeasureName) => Value): Record<MeasureName, Value> {
  return Object.fromEntries(MEASURE_NAMES.map((name) => [name, valueOf(name)])) as Record<MeasureName, Value>;
}

/** The six measures that the paper reports. */
export function measureRates(rates: number[]): Measured {
  const groups = [0, 1].map((group) => sampleOf(rates.filter((_, driver) => groupOf(driver) === group)));
  const intra = measureIntra(sampleOf(rates).values, null);
  const inter = measureInter(groups, groups.map(meanOf));
  const [values, allReasons] = [
    { ...intra, ...inter },
    { ...intra.reasons, ...inter.reasons },
  ];
  const undefinedNames = MEASURE_NAMES.filter((name) => values[name] === null);
  return {
    measures: byMeasure((name) => values[name]),
    reasons: Object.fromEntries(undefinedNames.map((name) => [name, allReasons[name]])),
    ...(intra.giniWarning !== undefined && { giniWarning: intra.giniWarning }),
  };
}

export function summarise(values: (number | null)[]): Summary {
  const defined = values.filter((value) => value !== null);
  const count = defined.length;
  if (count === 0) return { count, mean: null, standardDeviation: null, lowest: null, highest: null };
  return {
    count,
    mean: mean(defined),
    standardDeviation: count < 2 ? null : Math.sqrt(count * varianceOfMean(defined)),
    lowest: Math.min(...defined),
    highest: Math.max(...defined),
  };
}
