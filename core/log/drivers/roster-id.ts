import type { Labels } from '../../tables/declaration.ts';
import type { BatchOf } from '../../tables/kinds.ts';
import { NO_LABEL } from '../rows/labels.ts';
import { looseKey } from './roster.ts';

/** A column such as an age may match some numbered drivers by chance, but it repeats its values. */
const SHARE_OF_DISTINCT_IDS = 0.9;

function valuesOf(columns: Labels[]): string[] {
  return columns.flatMap(({ values, codes }) =>
    [...codes].filter((code) => code !== NO_LABEL).map((code) => looseKey(values[code])),
  );
}

/** The header of another of a roster's columns that matches far more of the drivers than the one taken for the id. */
export function betterIdColumn(batches: BatchOf<'drivers'>[], workIds: string[]): string | null {
  const wanted = new Set(workIds.map(looseKey));
  const matches = (values: string[]): number => [...new Set(values)].filter((value) => wanted.has(value)).length;
  const rows = batches.reduce((sum, { count }) => sum + count, 0);
  let best = {
    name: null as string | null,
    matched: Math.max(2 * matches(valuesOf(batches.map(({ driver }) => driver))), Math.min(rows, wanted.size) / 4),
  };
  if (best.matched >= Math.min(rows, wanted.size)) return null;
  for (const [position, { name }] of batches[0].attributes.entries()) {
    const values = valuesOf(batches.map(({ attributes }) => attributes[position]));
    const matched = new Set(values).size >= SHARE_OF_DISTINCT_IDS * values.length ? matches(values) : 0;
    if (matched > best.matched) best = { name, matched };
  }
  return best.name;
}
