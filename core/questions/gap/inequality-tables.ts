import type { IndexName, World } from '../../measures/types.ts';
import type { Message } from '../../text/message.ts';
import type { Text } from '../../text/words.ts';
import { meaning, term } from '../common/glossary.ts';
import { type ReportResult, worldsOf } from '../common/result.ts';
import {
  byReason,
  COLUMNS,
  figures,
  labels,
  type Table,
  termColumn,
  titleBy,
  worldColumns,
  worldName,
} from '../common/table.ts';
import type { View } from '../common/view.ts';
import { message } from './messages.ts';

const SYMBOLS = { gini: 'Gini', ge0: 'GE(0)', ge1: 'GE(1)', ge2: 'GE(2)' };

export function indexNames({ settings }: ReportResult): IndexName[] {
  return ['gini', 'ge0', 'ge1', 'ge2', ...(settings.alpha === null ? [] : (['geAlpha'] as const))];
}

export function indexLabel({ result, words }: View, index: IndexName): string {
  return index === 'geAlpha' ? `GE(α = ${words.plain(result.settings.alpha)})` : SYMBOLS[index];
}

/** Each different reason once, after the measures that it applies to, and the worlds if it does not apply to all. */
function measureNotes({ result, words }: View, reasonsIn: (world: World) => [label: Text, reason?: Text][]): Message[] {
  const worlds = worldsOf(result);
  const found = worlds.flatMap(({ name, world }) =>
    reasonsIn(world).map(([label, reason]) => ({ name, label: words.say(label), reason })),
  );
  return byReason(found).map(({ reason, items }) => {
    const where = [...new Set(items.map(({ name }) => name))];
    const measures = [...new Set(items.map(({ label }) => label))];
    return message('inequality.reason', {
      measures,
      worlds: where.length < worlds.length ? where.map((name) => worldName(result, name)) : [],
      reason,
    });
  });
}

function measureRow({ result }: View, label: Text, reading: Text, cell: (world: World) => string): Text[] {
  return [label, ...worldsOf(result).map(({ world }) => cell(world)), reading];
}

/** Each row ends in how to read it. Beside the replayed worlds there is no room for that, so it becomes a note. */
function measuresTable({ result }: View, { rows, notes = [], title }: Omit<Table, 'columns'>): Table {
  const columns = [COLUMNS.measure, ...worldColumns(result)];
  if (!result.replay) return { title, rows, notes, columns: [...columns, labels(message('inequality.reading'))] };
  const readings = rows.map((row) => message('inequality.defined', { name: row[0], meaning: row.at(-1) }));
  return { title, columns, rows: rows.map((row) => row.slice(0, -1)), notes: [...readings, ...notes] };
}

/** Inequality among all drivers, in each world. */
export function intraTable(view: View): Table {
  const { result, words } = view;
  const worlds = worldsOf(result);
  const indexRows = indexNames(result).flatMap((index) => {
    const symbol = indexLabel(view, index);
    const row = measureRow(view, index === 'geAlpha' ? symbol : term(index), meaning(index), ({ intra }) =>
      words.measure(intra[index]),
    );
    if (!worlds.some(({ world: { intra } }) => (intra[index] === null || intra.giniWarning) && intra.overPositiveRates))
      return [row];
    const label = message('inequality.positive', { symbol });
    const reading = message('inequality.positive-reading');
    return [
      row,
      measureRow(view, label, reading, ({ intra }) => words.measure((intra.overPositiveRates ?? intra)[index])),
    ];
  });
  return measuresTable(view, {
    title: message('inequality.intra'),
    rows: [
      ...indexRows,
      ...(result.sharing
        ? []
        : [
            measureRow(view, term('intra5'), message('inequality.intra5-reading'), ({ intra }) =>
              words.number(intra.intra5, 1),
            ),
            measureRow(
              view,
              message('inequality.squared', { measure: term('intra5') }),
              message('inequality.intra5-squared-reading'),
              ({ intra }) => words.number(intra.intra5Squared, 1),
            ),
          ]),
    ],
    notes: [
      result.worlds.logged.drivers === 1 && message('inequality.one-driver'),
      ...measureNotes(view, ({ intra }) =>
        indexNames(result).map((index) => [indexLabel(view, index), intra.reasons[index]]),
      ),
      ...worlds.map(({ world }) => world.intra.giniWarning),
      ...worlds.map(
        ({ name, world: { driversWithoutHours: drivers } }) =>
          drivers > 0 && message('inequality.no-job', { world: worldName(result, name), drivers }),
      ),
    ],
  });
}

/** Inequality between the groups of one grouping, in each world. */
export function interTable(view: View): Table | null {
  const { words, grouping, position } = view;
  if (!grouping) return null;
  const names = ['inter1', 'inter2', 'inter3'] as const;
  const rows = names.map((name) =>
    measureRow(view, term(name), meaning(name), ({ groupings }) =>
      (name === 'inter3' ? words.money : words.measure)(groupings[position].inter[name]),
    ),
  );
  const squared = measureRow(
    view,
    message('inequality.squared', { measure: term('inter3') }),
    message('inequality.inter3-squared-reading'),
    ({ groupings }) => words.number(groupings[position].inter.inter3Squared, 4),
  );
  return measuresTable(view, {
    title: titleBy(message('inequality.inter'), grouping),
    rows: [...rows, squared],
    notes: measureNotes(view, ({ groupings }) =>
      names.map((name) => [term(name), groupings[position].inter.reasons[name]]),
    ),
  });
}

export function decompositionTable(view: View): Table | null {
  const { result, words, grouping, position } = view;
  if (!grouping) return null;
  const entries = indexNames(result).flatMap((index) =>
    worldsOf(result).flatMap(({ name, world }) => {
      const parts = world.groupings[position].decomposition[index];
      return parts ? [{ name, index, parts }] : [];
    }),
  );
  if (entries.every(({ parts }) => parts.between === null && parts.total === null)) return null;
  return {
    title: titleBy(message('split.title'), grouping),
    columns: [
      COLUMNS.measure,
      labels(term('dispatch')),
      figures(message('column.total'), 'decomposition'),
      figures(message('split.within')),
      figures(message('split.between')),
      termColumn('overlap'),
      figures(message('split.share-between')),
    ],
    rows: entries.map(({ name, index, parts: { total, within, between, overlap } }) => [
      indexLabel(view, index),
      worldName(result, name),
      ...[total, within, between].map(words.measure),
      index === 'gini' ? words.measure(overlap) : '',
      words.percent(total && between !== null ? between / total : null),
    ]),
    notes: [
      message('split.note', { isShared: result.sharing !== undefined }),
      entries.some(({ parts }) => parts.total === 0) && message('split.zero'),
      ...measureNotes(view, ({ groupings }) =>
        indexNames(result).map((index) => [indexLabel(view, index), groupings[position].decomposition[index]?.reason]),
      ),
    ],
  };
}
