import * as z from 'zod';
import type { Labels, StoredColumn, TableKind } from '../tables/declaration.ts';
import { type Batch, byRole, TABLES, UNKNOWN_PAY_COLUMNS } from '../tables/kinds.ts';
import { IMPORT_REASONS } from '../tables/reasons.ts';
import { type NumberColumn, columnBytes, columnFrom, columnTypeSchema, typeOf, widthOf } from './columns.ts';

/** A batch as it is stored: JSON in which each column is a reference into the bytes. */
export interface StoredBatch {
  layout: string;
  bytes: Buffer;
}

const ALIGNMENT = 8;

export function rowCountOf(batch: Batch): number {
  return batch.kind === 'set-aside' ? batch.rows.length : batch.count;
}

/** The bytes are put in `spare` if they fit, since new memory costs more than the copying. */
export function encodeBatch(batch: Batch, spare?: Buffer): StoredBatch {
  const parts: Buffer[] = [];
  let offset = 0;
  const layout = JSON.stringify(batch, (_, value: unknown) => {
    if (!ArrayBuffer.isView(value)) return value;
    const column = (value as NumberColumn).subarray(0, rowCountOf(batch));
    const reference = { type: typeOf(column), offset };
    const padding = (ALIGNMENT - (column.byteLength % ALIGNMENT)) % ALIGNMENT;
    parts.push(columnBytes(column), Buffer.alloc(padding));
    offset += column.byteLength + padding;
    return reference;
  });
  const bytes = spare && spare.length >= offset ? spare.subarray(0, offset) : Buffer.allocUnsafeSlow(offset);
  parts.reduce((position, part) => position + part.copy(bytes, position), 0);
  return { layout, bytes };
}

const referenceSchema = z.strictObject({ type: columnTypeSchema, offset: z.int().min(0) });

function codesAreInRange({ values, codes }: Labels, lowest: number): boolean {
  for (let row = 0; row < codes.length; row++) if (codes[row] < lowest || codes[row] >= values.length) return false;
  return true;
}

/** Beyond this, a time has no calendar date, and no amount or distance is real. */
const LARGEST_NUMBER = 8e15;

function numbersAreSane(column: Float64Array | Float32Array, mayBeMissing: boolean): boolean {
  for (let row = 0; row < column.length; row++) {
    const size = Math.abs(column[row]);
    if (mayBeMissing ? size === Infinity : !(size < LARGEST_NUMBER)) return false;
  }
  return true;
}

const integers = z.instanceof(Int32Array);
const texts = z.custom<string[]>((value) => Array.isArray(value) && value.every((text) => typeof text === 'string'));
const labelsShape = { values: texts, codes: integers };

function valuesSchema({ type, presence, choices = [] }: StoredColumn): z.ZodType {
  const isFilled = presence === 'filled';
  switch (type) {
    case 'labels':
      return z.object(labelsShape).refine((column) => codesAreInRange(column, isFilled ? 0 : -1));
    case 'hashes':
      return z.instanceof(Float64Array).refine((column) => !isFilled || column.every(Number.isSafeInteger));
    case 'numbers':
      return z.instanceof(Float64Array).refine((column) => numbersAreSane(column, !isFilled));
    case 'singles':
      return z.instanceof(Float32Array).refine((column) => numbersAreSane(column, !isFilled));
    case 'choices':
      return z.instanceof(Uint8Array).refine((codes) => codes.every((code) => code < choices.length));
    case 'attributes':
      return z.array(z.object({ name: z.string(), ...labelsShape }).refine((column) => codesAreInRange(column, -1)));
  }
}

const table = z.int().min(0);

/** A batch saved before an optional column was declared lacks it. */
function rowBatchSchema(kind: Batch['kind'], declared: TableKind['columns']): z.ZodType {
  const columns = Object.entries(declared).map(([name, column]) => [
    name,
    column.presence === 'optional' ? valuesSchema(column).nullable().default(null) : valuesSchema(column),
  ]);
  return z.object({
    kind: z.literal(kind),
    table,
    count: z.int().min(0),
    line: integers,
    ...Object.fromEntries(columns),
  });
}

export const reasonSchema = z.enum(IMPORT_REASONS);

const BATCH_SCHEMAS: Record<Batch['kind'], z.ZodType> = {
  ...byRole((role) => rowBatchSchema(role, TABLES[role].columns)),
  'unknown-pay': rowBatchSchema('unknown-pay', UNKNOWN_PAY_COLUMNS),
  'set-aside': z.object({
    kind: z.literal('set-aside'),
    table,
    rows: z.array(z.object({ line: z.int(), reason: reasonSchema, text: z.string() })),
  }),
};

/** Puts each column in the place of its reference. One that reaches past the bytes is left for the schema to refuse. */
function attachColumns(node: unknown, bytes: Buffer, count: number, depth: number): unknown {
  if (typeof node !== 'object' || node === null || depth === 0) return node;
  if ('offset' in node) {
    const { data } = referenceSchema.safeParse(node);
    if (!data) return node;
    const end = data.offset + count * widthOf(data.type);
    return end <= bytes.length ? columnFrom(data.type, bytes.subarray(data.offset, end)) : node;
  }
  const attach = (child: unknown): unknown => attachColumns(child, bytes, count, depth - 1);
  if (Array.isArray(node)) return typeof node[0] === 'object' ? node.map(attach) : node;
  return Object.fromEntries(Object.entries(node).map(([key, child]) => [key, attach(child)]));
}

/** The batch, its attributes, one of them, its codes. */
const DEEPEST_COLUMN = 4;

/** Null when what is stored is not a batch of that kind with `count` rows. */
export function decodeBatch(kind: Batch['kind'], layout: unknown, bytes: Buffer, count: number): Batch | null {
  const batch = BATCH_SCHEMAS[kind].safeParse(attachColumns(layout, bytes, count, DEEPEST_COLUMN)).data as
    Batch | undefined;
  return batch && rowCountOf(batch) === count ? batch : null;
}
