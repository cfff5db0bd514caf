import type { WorldName } from '../../common/worlds.ts';
import type { GroupLabel } from '../../measures/types.ts';
import { kindOfObjective } from '../../remedies/ladder.ts';
import { NO_FIGURE } from '../../text/formatter.ts';
import type { Message } from '../../text/message.ts';
import type { Text, Words } from '../../text/words.ts';
import { term, type TermKey } from './glossary.ts';
import { message } from './messages.ts';
import { type ReportResult, worldsOf } from './result.ts';

export interface TableColumn<Content = Text> {
  heading: Content;
  /** Figures are set flush right. */
  numeric: boolean;
  /** The glossary's entry for the heading. */
  term?: TermKey;
}

/** Every row has a cell for each column, and the first cell names the row. */
export interface Table {
  title: Text;
  columns: TableColumn[];
  rows: Text[][];
  /** The glossary's entry for each row that names a measure. */
  rowTerms?: (TermKey | null)[];
  /** Whether the last row sums up the others. */
  hasTotal?: boolean;
  /** How to read it, and why any figure is missing. */
  notes?: (Text | null | undefined | false)[];
}

/** Ready to show: all of it is plain text. */
export interface WordedTable extends Table {
  title: string;
  columns: TableColumn<string>[];
  rows: string[][];
  notes: string[];
}

/** Each different text once, in words. */
export function distinct({ say }: Words, texts: Table['notes'] = []): string[] {
  return [...new Set(texts.flatMap((text) => (text ? say(text) : [])))];
}

export function wordedTable(words: Words, table: Table): WordedTable {
  return {
    ...table,
    title: words.say(table.title),
    columns: table.columns.map((column) => ({ ...column, heading: words.say(column.heading) })),
    rows: table.rows.map((row) =>
      row.map((cell, at) =>
        words.say(table.columns[at] === COLUMNS.group && typeof cell === 'string' ? words.group(cell) : cell),
      ),
    ),
    notes: distinct(words, table.notes),
  };
}

export function labels(heading: Text, key?: TermKey): TableColumn {
  return { heading, numeric: false, term: key };
}

export function figures(heading: Text, key?: TermKey): TableColumn {
  return { heading, numeric: true, term: key };
}

/** A column of figures that a term of the glossary heads. */
export function termColumn(key: TermKey): TableColumn {
  return figures(term(key), key);
}

/** The world `fair` is whatever objective was chosen, so it goes by the name of that. */
export function worldName({ replay }: ReportResult, name: WorldName): Message {
  if (name !== 'fair' || !replay) return term(name);
  const [drivers, groups, pickups] = replay.objective.weights;
  const preset = replay.preset && term(`preset-${replay.preset}`);
  return message('world.chosen', { kind: kindOfObjective(replay.objective), preset, drivers, groups, pickups });
}

export function worldColumns(result: ReportResult): TableColumn[] {
  return worldsOf(result).map(({ name }) => figures(worldName(result, name), name));
}

export const COLUMNS = {
  group: labels(message('column.group')),
  measure: labels(message('column.measure')),
  drivers: figures(message('column.drivers')),
  chance: figures(message('column.chance'), 'chance'),
};

export const ALL_DRIVERS: Message = message('row.all-drivers');

/** A row that names a measure, with the glossary's entry for it. */
export type MeasureRow = [term: TermKey | null, label: Text, ...cells: Text[]];

export function measureRows(rows: MeasureRow[]): Pick<Table, 'rows' | 'rowTerms'> {
  return { rows: rows.map(([, ...cells]) => cells), rowTerms: rows.map(([key]) => key) };
}

/** Answers the heading "Chance?". */
export function chanceCell(significant: boolean | null): Text {
  return significant === null ? NO_FIGURE : message('cell.chance', { significant });
}

export function groupLabel({ name, role }: GroupLabel): Text {
  return role === 'reference' ? message('row.reference', { name }) : name;
}

/** The reference first, then the groups compared with it, the drivers of unknown group, and the groups too small. */
export function inReadingOrder<Row extends GroupLabel>(groups: Row[]): Row[] {
  return ['reference', 'compared', 'unknown', 'too-small'].flatMap((role) =>
    groups.filter((group) => group.role === role),
  );
}

export function shownGroups<Row extends GroupLabel>(grouping: { groups: Row[] } | undefined): Row[] {
  return inReadingOrder(grouping?.groups ?? []).filter(({ suppressed }) => !suppressed);
}

/** The items that have each different reason. */
export function byReason<Item extends { reason?: Text }>(items: Item[]): { reason: Text; items: Item[] }[] {
  const keys = items.map(({ reason }) => reason && JSON.stringify(reason));
  return items.flatMap(({ reason }, at) =>
    reason && keys.indexOf(keys[at]) === at
      ? { reason, items: items.filter((_, other) => keys[other] === keys[at]) }
      : [],
  );
}

/** One note for each different reason, naming the groups that it applies to. */
export function reasonNotes(groups: { name: string; reason?: Text }[]): Message[] {
  return byReason(groups).map(({ reason, items }) =>
    message('note.of-groups', { names: items.map(({ name }) => name), reason }),
  );
}

export function hasMissingFigure(rows: Text[][]): boolean {
  return rows.some((row) => row.includes(NO_FIGURE));
}

/** Null when no row has a figure: a table of dashes tells the reader nothing. */
export function unlessEmpty(table: Table): Table | null {
  return table.rows.some((row) => row.slice(1).some((cell) => cell !== NO_FIGURE && cell !== '')) ? table : null;
}

/** "Title, by gender", or the title alone where drivers are not grouped. */
export function titleBy(title: Message, grouping: { by: string[] } | undefined): Message {
  return grouping ? message('title.by', { title, by: grouping.by }) : title;
}
