import type { Cell } from '../grids/grid.ts';
import type { DecimalMark } from '../types.ts';
import type { FormatEvidence } from './format-evidence.ts';
import { isMissing } from './cells.ts';
import { type NumberReading, plainNumber, readingOf } from './numbers.ts';

/** By how much to multiply a number that has this sign or unit beside it; NaN when it has no place in the column. */
export type AffixFactor = (affix: string) => number;

/** Beyond this, whole numbers are no longer exact and sums may overflow. */
const LARGEST = 1e15;

/** Reads one column's numbers by the decimal mark assumed, and records what they show of the true one. */
export class NumberColumn {
  /** After `read` gave NaN: whether the cell held something, as opposed to nothing. */
  isUnreadable = false;
  /** Once a value has proved the mark that was assumed, a plain number has nothing to add. */
  private isProved = false;
  private hasHundreds = false;
  private markAsDecimal: DecimalMark | null = null;
  private readonly evidence: FormatEvidence<DecimalMark>;
  private readonly factorOf: AffixFactor;
  private readonly plainFactor: number;
  private readonly isComma: boolean;

  constructor(evidence: FormatEvidence<DecimalMark>, factorOf: AffixFactor = (affix) => (affix === '' ? 1 : NaN)) {
    this.evidence = evidence;
    this.factorOf = factorOf;
    this.plainFactor = factorOf('');
    this.isComma = evidence.assumed === 'comma';
  }

  read(cell: Cell, line: number): number {
    const plain = typeof cell === 'number' ? cell : this.isProved ? plainNumber(cell, this.isComma) : NaN;
    const value = Number.isNaN(plain) && cell !== '' ? this.readText(String(cell), line) : plain * this.plainFactor;
    const isUsable = Math.abs(value) < LARGEST;
    this.isUnreadable = !isUsable && !isMissing(cell);
    return isUsable ? value : NaN;
  }

  private readText(text: string, line: number): number {
    const { evidence } = this;
    const reading = readingOf(text);
    const { point, comma, affix } = reading;
    const hasPoint = !Number.isNaN(point);
    const hasComma = !Number.isNaN(comma);
    if (!hasPoint && !hasComma) return NaN;
    const factor = affix === '' ? this.plainFactor : this.factorOf(affix);
    if (Number.isNaN(factor)) return NaN;
    if (hasPoint !== hasComma) evidence.prove(hasPoint ? 'point' : 'comma', text, line);
    else if (point !== comma || Math.abs(point) >= 100) this.weigh(reading, text, line);
    this.isProved ||= evidence.proofs.has(evidence.assumed);
    // Degrees never run to thousands, so any mark in them is the decimal one.
    if (evidence.isSupporting) return !hasComma || Math.abs(point) < Math.abs(comma) ? point : comma;
    return (this.isComma ? comma : point) * factor;
  }

  /** Beside 600 and 840, 2.340 is more likely thousands than a little over two. */
  private weigh({ point, comma }: NumberReading, text: string, line: number): void {
    if (point === comma) this.hasHundreds = true;
    else {
      this.evidence.noteAmbiguous(text, line);
      this.markAsDecimal = Math.abs(point) < Math.abs(comma) ? 'point' : 'comma';
    }
    if (this.hasHundreds) this.evidence.unlikely = this.markAsDecimal;
  }
}
