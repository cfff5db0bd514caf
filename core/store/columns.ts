import { createHash } from 'node:crypto';
import { endianness } from 'node:os';
import * as z from 'zod';

const COLUMN_TYPES = {
  float64: Float64Array,
  float32: Float32Array,
  int32: Int32Array,
  uint32: Uint32Array,
  uint16: Uint16Array,
  uint8: Uint8Array,
} as const;

export type NumberColumn = Float64Array | Float32Array | Int32Array | Uint32Array | Uint16Array | Uint8Array;
type ColumnType = keyof typeof COLUMN_TYPES;

const TYPE_NAMES = Object.keys(COLUMN_TYPES) as ColumnType[];
export const columnTypeSchema = z.enum(TYPE_NAMES);

export function typeOf(column: NumberColumn): ColumnType {
  const type = TYPE_NAMES.find((name) => column instanceof COLUMN_TYPES[name]);
  if (!type) throw new TypeError('A case cannot hold this type of column.');
  return type;
}

export function widthOf(type: ColumnType): number {
  return COLUMN_TYPES[type].BYTES_PER_ELEMENT;
}

/** Stored numbers are little-endian on every machine. */
function littleEndian(bytes: Buffer, width: number): Buffer {
  if (endianness() === 'LE' || width === 1) return bytes;
  const copy = Buffer.from(bytes);
  return width === 2 ? copy.swap16() : width === 4 ? copy.swap32() : copy.swap64();
}

export function columnBytes(column: NumberColumn): Buffer {
  return littleEndian(Buffer.from(column.buffer, column.byteOffset, column.byteLength), column.BYTES_PER_ELEMENT);
}

/** A view of the bytes where they are aligned, else a copy. */
export function columnFrom(type: ColumnType, stored: Buffer): NumberColumn {
  const width = widthOf(type);
  const ordered = littleEndian(stored, width);
  const bytes = ordered.byteOffset % width === 0 ? ordered : new Uint8Array(ordered);
  return new COLUMN_TYPES[type](bytes.buffer as ArrayBuffer, bytes.byteOffset, bytes.length / width);
}

/** SHA-256 of the parts, each after its length so that no two lists give the same bytes. */
export function checksum(...parts: (string | Uint8Array)[]): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(`${Buffer.byteLength(part)}:`).update(part);
  return hash.digest('hex');
}
