import type { Cell } from '../grids/grid.ts';

const SLOTS = 2 ** 16;
/** A small file would spend longer on making the slots than it saves by them. */
const LOOKUPS_BEFORE_SLOTS = 5000;
const CHARACTERS_HASHED = 10;

/**
 * A map from cells, for a lookup in every row. Each cell is a new string, which `Map` is slow to hash. So the last key
 * is tried first, then a direct-mapped cache that is indexed by the cell's last characters.
 */
export class CellMap<Value> {
  private readonly positions = new Map<Cell, number>();
  private readonly keys: Cell[] = [];
  private readonly values: Value[] = [];
  private last = 0;
  /** Each holds only a guess at a position, so a stale one does no harm. */
  private slots: Uint16Array | null = null;
  private lookups = 0;

  get size(): number {
    return this.keys.length;
  }

  get(cell: Cell): Value | undefined {
    if (this.isAt(this.last, cell)) return this.values[this.last];
    const { slots } = this;
    const slot = slots !== null && typeof cell === 'string' ? slotOf(cell) : 0;
    if (slots !== null && this.isAt(slots[slot], cell)) return this.values[(this.last = slots[slot])];
    if (++this.lookups === LOOKUPS_BEFORE_SLOTS) this.slots = new Uint16Array(SLOTS);
    const position = this.positions.get(cell);
    if (position === undefined) return undefined;
    if (slots !== null) slots[slot] = position;
    return this.values[(this.last = position)];
  }

  /** For a cell that is not yet a key. */
  add(key: Cell, value: Value): void {
    this.positions.set(key, this.keys.length);
    this.keys.push(key);
    this.values.push(value);
  }

  clear(): void {
    this.positions.clear();
    this.keys.length = this.values.length = 0;
  }

  private isAt(position: number, cell: Cell): boolean {
    return position < this.keys.length && this.keys[position] === cell;
  }
}

function slotOf(text: string): number {
  let hash = text.length;
  for (let index = Math.max(0, text.length - CHARACTERS_HASHED); index < text.length; index++) {
    hash = (Math.imul(hash, 37) + text.charCodeAt(index)) | 0;
  }
  return Math.imul(hash, 0x9e3779b1) >>> 16;
}
