import type { Message } from '../../common/messages/message.ts';
import type { Field } from '../../tables/fields.ts';
import type { Role } from '../../tables/kinds.ts';
import type { Format } from '../formats/format.ts';
import type { ImportOptions, Question } from '../types.ts';
import type { ColumnMap } from './match-columns.ts';
import type { Sample } from './sample.ts';

/** What the other tables of a driver's export mean for the reading of one. */
export interface ExportContext {
  /** Null when the tables have a column of drivers. */
  driver: string | null;
  hasLedger: boolean;
  timeZone: string | null;
  /** Whether to pass over times in UTC, because another table has local times only and their zone is not known. */
  isLocalOnly: boolean;
}

/** How one table is to be read. */
export interface Plan {
  sample: Sample;
  role: Role;
  /** Whether the header alone shows the role. */
  isRolePlain: boolean;
  format: Format | null;
  options: ImportOptions;
  columns: ColumnMap;
  attributes: number[];
  syntheticColumn: number;
  export: ExportContext | null;
  /** Fields that the table can do without, although its role needs them. */
  excused: Field[];
  faults: Message[];
  questions: Question[];
  /** Whole sentences that name no file. */
  warnings: Message[];
  /** Clauses that follow the table's name. */
  notes: Message[];
}
