import type { Cell } from '../grids/grid.ts';
import type { DateOrder, DecimalMark, ImportOptions, Question } from '../types.ts';
import { quoted } from './cells.ts';

interface ExampleCell {
  line: number;
  text: string;
}

/** What a column's values have shown of one convention, and the choice by which they are being read meanwhile. */
export class FormatEvidence<Choice extends string> {
  readonly header: string;
  readonly assumed: Choice;
  /** For each choice, the first value that can be read in no other way. */
  readonly proofs = new Map<Choice, ExampleCell>();
  /** The first value whose meaning depends on the choice. */
  doubt: ExampleCell | null = null;
  /** Whether the column proves little about its neighbours: coordinates often keep a point in any country. */
  isWeak = false;
  /** Whether the year may be the first part, whatever the proofs say. */
  mayBeYearFirst = false;
  /** A choice that the values make unlikely without ruling it out, so that neighbours are not enough to make it. */
  unlikely: Choice | null = null;
  private lastProved: Choice | null = null;

  constructor(header: string, assumed: Choice) {
    this.header = header;
    this.assumed = assumed;
  }

  prove(choice: Choice, cell: Cell, line: number): void {
    if (choice === this.lastProved) return;
    this.lastProved = choice;
    if (!this.proofs.has(choice)) this.proofs.set(choice, { line, text: quoted(cell) });
  }

  noteDoubt(cell: Cell, line: number): void {
    this.doubt ??= { line, text: quoted(cell) };
  }
}

export interface Topic<Choice extends string> {
  option: 'dateOrder' | 'decimalMark';
  name: string;
  flag: string;
  doubt: string;
  labels: Record<Choice, string>;
  choices: Choice[];
}

export const DATE_ORDER: Topic<DateOrder> = {
  option: 'dateOrder',
  name: 'Dates',
  flag: '--date-order',
  doubt: 'the order of day and month is ambiguous',
  labels: { dmy: 'day first', mdy: 'month first', ymd: 'year first' },
  choices: ['dmy', 'mdy'],
};

export const DECIMAL_MARK: Topic<DecimalMark> = {
  option: 'decimalMark',
  name: 'Decimals',
  flag: '--decimal-mark',
  doubt: 'the decimal mark is ambiguous, and may be a thousands separator',
  labels: { point: 'decimal point (1,234.5)', comma: 'decimal comma (1.234,5)' },
  choices: ['point', 'comma'],
};

export interface Verdict<Choice> {
  /** By header, for the columns that the convention bears on. */
  choices: Map<string, Choice>;
  /** Whether some column was read by another choice than the one now made. */
  needsRereading: boolean;
  question: Question | null;
  warnings: string[];
}

/** Decides each column by its own values, else by its neighbours', else as the user or the format says. */
export function decide<Choice extends string>(
  topic: Topic<Choice>,
  columns: FormatEvidence<Choice>[],
  tableName: string,
  given: Choice | undefined,
  usual: Choice | undefined,
): Verdict<Choice> {
  const verdict: Verdict<Choice> = { choices: new Map(), needsRereading: false, question: null, warnings: [] };
  const fallback = agreed(columns.filter(({ isWeak }) => !isWeak)) ?? given ?? agreed(columns) ?? usual;
  for (const evidence of columns) {
    if (evidence.isWeak || (evidence.proofs.size === 0 && !evidence.doubt)) continue;
    const isOpen = evidence.proofs.size > 1 || evidence.mayBeYearFirst;
    const choice = isOpen ? given : (agreed([evidence]) ?? (fallback === evidence.unlikely ? given : fallback));
    if (choice === undefined) {
      verdict.question ??= ask(topic, evidence, tableName);
      continue;
    }
    verdict.choices.set(evidence.header, choice);
    verdict.needsRereading ||= choice !== evidence.assumed;
    if (given !== undefined && choice !== given) {
      verdict.warnings.push(
        `"${evidence.header}" was read with the ${topic.labels[choice]}, as the file's own values require, and not as was asked.`,
      );
    }
  }
  return verdict;
}

function agreed<Choice extends string>(columns: FormatEvidence<Choice>[]): Choice | undefined {
  const proved = new Set(columns.flatMap(({ proofs }) => [...proofs.keys()]));
  return proved.size === 1 ? [...proved][0] : undefined;
}

function ask<Choice extends string>(
  topic: Topic<Choice>,
  evidence: FormatEvidence<Choice>,
  tableName: string,
): Question {
  const proofs = [...evidence.proofs];
  const example = evidence.doubt ?? proofs[0][1];
  const choices = evidence.mayBeYearFirst ? (Object.keys(topic.labels) as Choice[]) : topic.choices;
  const mixed = proofs.map(([choice, { line, text }]) => `line ${line} has the ${topic.labels[choice]}, in ${text}`);
  return {
    text:
      proofs.length > 1
        ? `${tableName}: the column "${evidence.header}" is written in two ways: ${mixed.join(', and ')}. Which is right? Values that do not fit it will not be used.`
        : `${tableName}, line ${example.line}: in ${example.text} (column "${evidence.header}") ${topic.doubt}. No other value settles it.`,
    choices: choices.map((choice) => ({
      label: topic.labels[choice].replace(/^./, (first) => first.toUpperCase()),
      options: { [topic.option]: choice } as ImportOptions,
    })),
    flags: choices.map((choice) => `${topic.flag} ${choice}`).join(' or '),
  };
}
