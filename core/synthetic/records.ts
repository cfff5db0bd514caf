const ROWS_PER_BLOCK = 16_384;

/** Rows of numbers, kept in typed arrays because a city can log tens of millions. */
export class Records<Field extends string> {
  count = 0;
  private readonly fields: readonly Field[];
  private readonly blocks: Float64Array[] = [];

  constructor(fields: readonly Field[]) {
    this.fields = fields;
  }

  add(row: Record<Field, number>): void {
    const { fields, blocks } = this;
    const offset = (this.count++ % ROWS_PER_BLOCK) * fields.length;
    if (offset === 0) blocks.push(new Float64Array(ROWS_PER_BLOCK * fields.length));
    fields.forEach((field, position) => (blocks[blocks.length - 1][offset + position] = row[field]));
  }

  /** Gives a function from a row's number to its value. */
  column(field: Field): (row: number) => number {
    const [position, width] = [this.fields.indexOf(field), this.fields.length];
    return (row) => this.blocks[Math.floor(row / ROWS_PER_BLOCK)][(row % ROWS_PER_BLOCK) * width + position];
  }
}
