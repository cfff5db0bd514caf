import type { Cell } from '../grids/grid.ts';

const SLOTS = 2 ** 16;
/** A small file would spend longer on making the slots than it saves by them. */
const LOOKUPS_BEFORE_SLOTS = 20_000;
const CHARACTERS_HASHED = 10;

/**
 * A map from cells, for a lookup in every row. Each cell is a new string, which `Map` is slow to hash. So the last key
 * is tried first, then a direct-mapped cache that is indexed by the cell's last characters.
 */
export class CellMap<Value> {
  private readonly entries = new Map<Cell, { key: Cell; value: Value }>();
  private last: { key: Cell; value: Value } | undefined;
  private slots: ({ key: Cell; value: Value } | undefined)[] | null = null;
  private lookups = 0;

  get size(): number {
    return this.entries.size;
  }

  get(cell: Cell): Value | undefined {
    const { last, slots } = this;
    if (last !== undefined && last.key === cell) return last.value;
    if (slots === null || typeof cell === 'number') {
      if (++this.lookups === LOOKUPS_BEFORE_SLOTS) this.slots ??= new Array(SLOTS).fill(undefined);
      return (this.last = this.entries.get(cell))?.value;
    }
    const slot = slotOf(cell);
    let entry = slots[slot];
    if (entry === undefined || entry.key !== cell) entry = slots[slot] = this.entries.get(cell);
    return (this.last = entry)?.value;
  }

  /** For a cell that is not yet a key. */
  add(key: Cell, value: Value): void {
    this.entries.set(key, { key, value });
  }

  clear(): void {
    this.entries.clear();
    this.slots?.fill(undefined);
    this.last = undefined;
  }
}

function slotOf(text: string): number {
  let hash = text.length;
  for (let index = Math.max(0, text.length - CHARACTERS_HASHED); index < text.length; index++) {
    hash = (Math.imul(hash, 37) + text.charCodeAt(index)) | 0;
  }
  return Math.imul(hash, 0x9e3779b1) >>> 16;
}
