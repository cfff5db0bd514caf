import type { Convention, DateOrder, DecimalMark, ImportOptions, Question } from '../types.ts';
import { FormatEvidence, DATE_ORDER, DECIMAL_MARK, decide, type Topic, type Verdict } from './format-evidence.ts';
import { type AffixFactor, NumberColumn } from './number-column.ts';
import { TimeColumn } from './time-column.ts';

type Choices = Pick<ImportOptions, 'dateOrder' | 'decimalMark'>;

export interface Settlement {
  needsRereading: boolean;
  questions: Question[];
  warnings: string[];
  conventions: Convention[];
  /** The choices on which every column agrees. */
  choices: Choices;
}

/**
 * Holds one table's date order and decimal mark, column by column, from one reading of it to the next. Rows are read by
 * what is known so far. If the values then show otherwise, `settle` says so, and the table is read again.
 */
export class Conventions {
  private readonly tableName: string;
  private readonly given: Choices;
  private readonly usual: Choices;
  private orders = new Map<string, DateOrder>();
  private marks = new Map<string, DecimalMark>();
  private dateEvidence: FormatEvidence<DateOrder>[] = [];
  private numberEvidence: FormatEvidence<DecimalMark>[] = [];

  constructor(tableName: string, given: Choices, usual: Choices = {}) {
    this.tableName = tableName;
    this.given = given;
    this.usual = usual;
  }

  timeColumn(header: string): TimeColumn {
    const evidence = new FormatEvidence(
      header,
      this.orders.get(header) ?? this.given.dateOrder ?? this.usual.dateOrder ?? 'dmy',
    );
    this.dateEvidence.push(evidence);
    return new TimeColumn(evidence, this.given.dateOrder);
  }

  numberColumn(header: string, factorOf?: AffixFactor): NumberColumn {
    const evidence = new FormatEvidence(header, this.marks.get(header) ?? this.given.decimalMark ?? 'point');
    this.numberEvidence.push(evidence);
    return new NumberColumn(evidence, factorOf);
  }

  /** For degrees, and for a column that is read only for what it shows of the decimal mark. */
  supportingColumn(header: string): NumberColumn {
    const evidence = new FormatEvidence<DecimalMark>(header, 'point');
    evidence.isWeak = true;
    this.numberEvidence.push(evidence);
    return new NumberColumn(evidence, (affix) => (affix === '' || affix === '°' ? 1 : NaN));
  }

  /** Ends a reading. The columns handed out so far are not to be used again. */
  settle(): Settlement {
    const { tableName, given, usual } = this;
    const dates = decide(DATE_ORDER, this.dateEvidence.splice(0), tableName, given.dateOrder, usual.dateOrder);
    const numbers = decide(
      DECIMAL_MARK,
      this.numberEvidence.splice(0),
      tableName,
      given.decimalMark,
      usual.decimalMark,
    );
    this.orders = new Map([...this.orders, ...dates.choices]);
    this.marks = new Map([...this.marks, ...numbers.choices]);
    return {
      needsRereading: dates.needsRereading || numbers.needsRereading,
      questions: [dates.question, numbers.question].filter((question) => question !== null),
      warnings: [...dates.warnings, ...numbers.warnings],
      conventions: [...inWords(DATE_ORDER, dates), ...inWords(DECIMAL_MARK, numbers)],
      choices: { dateOrder: commonChoice(dates), decimalMark: commonChoice(numbers) },
    };
  }
}

function commonChoice<Choice>({ choices }: Verdict<Choice>): Choice | undefined {
  const distinct = new Set(choices.values());
  return distinct.size === 1 ? [...distinct][0] : undefined;
}

function inWords<Choice extends string>(topic: Topic<Choice>, verdict: Verdict<Choice>): Convention[] {
  const common = commonChoice(verdict);
  if (common) return [{ name: topic.name, value: topic.labels[common] }];
  return [...verdict.choices].map(([header, choice]) => ({
    name: `${topic.name} in "${header}"`,
    value: topic.labels[choice],
  }));
}
