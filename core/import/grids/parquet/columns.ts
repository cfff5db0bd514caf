import { isUtf8 } from 'node:buffer';
import type { SchemaElement, SchemaTree } from 'hyparquet';
import { DAY } from '../../../common/time.ts';
import type { Cell } from '../grid.ts';
import { clockCell, dateCell, floatCell, momentCell } from '../typed-cells.ts';

/** A column with one value a row. A member of a struct is named by its path: `pickup.lat`. */
export interface FlatColumn {
  name: string;
  /** From the schema's root to the column. */
  schemaPath: SchemaTree[];
}

/** How the library is to decode a column's values, and how each of them then becomes a cell. */
export interface ValueReader {
  element: SchemaElement;
  toCell: (value: unknown) => Cell;
}

/** Moments are decoded to milliseconds since 1970. */
export const MOMENT_PARSERS = {
  timestampFromMilliseconds: (value: bigint): number => Number(value),
  timestampFromMicroseconds: (value: bigint): number => Number(value / 1000n),
  timestampFromNanoseconds: (value: bigint): number => Number(value / 1_000_000n),
};
const UNITS_PER_MILLISECOND = { MILLIS: 1, MICROS: 1e3, NANOS: 1e6 };

/** The columns that a table can hold, and the names of those it cannot: lists, maps and variants. */
export function splitColumns(root: SchemaTree): { flat: FlatColumn[]; nested: string[] } {
  const flat: FlatColumn[] = [];
  const nested: string[] = [];
  const visit = (node: SchemaTree, parents: SchemaTree[]): void => {
    const { repetition_type: repetition, converted_type: converted, logical_type: logical } = node.element;
    const name = node.path.join('.');
    const schemaPath = [...parents, node];
    if (repetition === 'REPEATED' || (node.children.length > 0 && (converted ?? logical))) nested.push(name);
    else if (node.children.length === 0) flat.push({ name, schemaPath });
    else for (const child of node.children) visit(child, schemaPath);
  };
  for (const child of root.children) visit(child, [root]);
  return { flat, nested };
}

export function valueReader(element: SchemaElement, isInt96Utc: boolean): ValueReader {
  const { type, converted_type: converted, logical_type: logical } = element;
  const decoded = (toCell: ValueReader['toCell']): ValueReader => ({ element, toCell });
  const raw = (toCell: ValueReader['toCell']): ValueReader => ({
    element: { ...element, converted_type: undefined, logical_type: undefined },
    toCell,
  });
  if (type === 'INT96') return raw((value) => momentCell(Number(value), isInt96Utc ? 'Z' : ''));
  if (logical?.type === 'TIMESTAMP' || converted?.startsWith('TIMESTAMP')) {
    const zone = logical?.type === 'TIMESTAMP' && !logical.isAdjustedToUTC ? '' : 'Z';
    return decoded((value) => momentCell(Number(value), zone));
  }
  if (logical?.type === 'DATE' || converted === 'DATE') return raw((value) => dateCell(Number(value) * DAY));
  if (logical?.type === 'TIME' || converted?.startsWith('TIME_')) {
    const unit = logical?.type === 'TIME' ? logical.unit : converted === 'TIME_MILLIS' ? 'MILLIS' : 'MICROS';
    return raw((value) => clockCell(Number(value) / UNITS_PER_MILLISECOND[unit]));
  }
  // The library would round a decimal to a double, which makes one id of several long ones.
  if (logical?.type === 'DECIMAL' || converted === 'DECIMAL') {
    const scale = (logical?.type === 'DECIMAL' ? logical.scale : element.scale) ?? 0;
    return raw((value) => decimalCell(unscaled(value), scale));
  }
  if (type === 'FLOAT') return raw((value) => singlePrecisionCell(Number(value)));
  if (converted === 'UTF8' || logical?.type === 'STRING') return decoded(plainCell);
  if (type === 'BYTE_ARRAY') return raw((value) => bytesCell(value as Uint8Array));
  return converted === 'INTERVAL' ? raw(plainCell) : decoded(plainCell);
}

/** A decimal's digits are a whole number, or its bytes in big-endian two's complement. */
function unscaled(value: unknown): bigint {
  if (!(value instanceof Uint8Array)) return BigInt(value as number | bigint);
  return BigInt.asIntN(value.length * 8, BigInt(`0x0${Buffer.from(value).toString('hex')}`));
}

function decimalCell(digits: bigint, scale: number): Cell {
  const divisor = 10n ** BigInt(scale);
  return digits % divisor === 0n ? plainCell(digits / divisor) : Number(`${digits}e-${scale}`);
}

/** 7.2 kept in single precision is 7.199999809: gives back the 7.2. */
function singlePrecisionCell(value: number): Cell {
  if (!Number.isFinite(value)) return floatCell(value);
  // From here on whole numbers are rounded too, and the notation tells the reader of ids so.
  if (Math.abs(value) > 2 ** 24) return value.toExponential(9).toUpperCase();
  if (Number.isInteger(value)) return value;
  return (
    [6, 7, 8].map((digits) => Number(value.toPrecision(digits))).find((short) => Math.fround(short) === value) ?? value
  );
}

/** Older writers leave text unmarked. Other bytes, such as a hashed id, would run together if read as text. */
function bytesCell(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString(isUtf8(bytes) ? 'utf8' : 'hex');
}

function plainCell(value: unknown): Cell {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return floatCell(value);
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (value instanceof Uint8Array) return Buffer.from(value).toString('hex');
  return typeof value === 'boolean' ? String(value) : '';
}
