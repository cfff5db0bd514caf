import type { Labels } from '../../tables/declaration.ts';
import { type Field, FIELDS } from '../../tables/fields.ts';
import { type Batch, columnsIn, isRowBatch, type RowBatch } from '../../tables/kinds.ts';
import { clockCell } from '../grids/typed-cells.ts';

function columnOf(batch: RowBatch, field: Field): Float64Array | Labels | null {
  if (batch.kind === 'trips' && field === 'duration') return Float64Array.of(batch.dropoffAt[0] - batch.pickupAt[0]);
  const { values } = columnsIn(batch).find((column) => column.field === field) ?? {};
  // The hash of an id would tell the user nothing.
  if (values instanceof Float64Array) return FIELDS[field].kind === 'text' ? null : values;
  if (values instanceof Float32Array) return Float64Array.from(values.subarray(0, 1));
  return values && 'codes' in values ? values : null;
}

const TIME = {
  day: 'numeric',
  month: 'long',
  year: 'numeric',
  hour: '2-digit',
  minute: '2-digit',
  second: '2-digit',
  hourCycle: 'h23',
} as const;

/** A field's first value in a batch, written so that a misreading shows: the month by name, and units spelt out. */
export function exampleIn(batch: Batch, field: Field, timeZone: string): string | null {
  const column = isRowBatch(batch) ? columnOf(batch, field) : null;
  if (!column) return null;
  if (!(column instanceof Float64Array)) return column.values.at(0) ?? null;
  const value = column.find((candidate) => !Number.isNaN(candidate));
  if (value === undefined) return null;
  const { kind } = FIELDS[field];
  if (kind === 'time') return `${new Intl.DateTimeFormat('en-GB', { ...TIME, timeZone }).format(value)} (${timeZone})`;
  if (kind === 'duration') return clockCell(value);
  return kind === 'distance' ? `${Number(value.toFixed(3))} km` : String(Number(value.toFixed(6)));
}
