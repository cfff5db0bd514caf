import type { Finding } from '../../../causes/types.ts';
import type { Stretch } from '../../../remedies/types.ts';
import type { Message } from '../../../text/message.ts';
import type { Text } from '../../../text/words.ts';
import { type Bar, barChart } from '../../common/charts/bars.ts';
import type { ChartSpec } from '../../common/charts/spec.ts';
import { withTargetLines } from '../../common/charts/target.ts';
import { term } from '../../common/glossary.ts';
import { type Blocks, detailsOf, leadOf, type Question } from '../../common/question.ts';
import { COLUMNS, labels, type Table, termColumn, titleBy } from '../../common/table.ts';
import { eachGrouping, type View } from '../../common/view.ts';
import { groupIn, isPooled, verdictOf } from './answer.ts';
import { message } from './messages.ts';

interface Row {
  stretch: Stretch;
  /** For a delivery. */
  verdict?: Message;
}

function daysOf({ stretch: { days } }: Row): Message {
  return message('stretch.days', { days });
}

function findingCell(finding: Finding): Message {
  return message('stretch.finding', { finding });
}

function tableOf({ words, position, grouping }: View, title: Message, rows: Row[]): Table {
  const hasVerdicts = rows.some(({ verdict }) => verdict);
  return {
    title: titleBy(title, grouping),
    columns: [
      labels(message('column.dates')),
      COLUMNS.group,
      termColumn('gap'),
      termColumn('interval'),
      labels(term('dispatch'), 'dispatch'),
      labels(term('prices'), 'prices'),
      ...(hasVerdicts ? [labels(message('stretch.target'))] : []),
    ],
    rows: rows.flatMap((row) =>
      row.stretch.groupings[position].map(({ name, gap, interval, dispatch, prices }): Text[] => [
        daysOf(row),
        name,
        words.percent(gap),
        words.interval(interval),
        findingCell(dispatch),
        findingCell(prices),
        ...(row.verdict ? [row.verdict] : []),
      ]),
    ),
    notes: [message('stretch.note')],
  };
}

function chartOf(view: View, table: Table, rows: Row[]): ChartSpec {
  const { words, theme, result, pair } = view;
  const bars = rows.map((row, at): Bar => {
    const { gap = null, interval } = groupIn(view, row.stretch) ?? {};
    const money = row.verdict && words.say(row.verdict);
    return {
      label: daysOf(row),
      end: gap ?? 0,
      shown: words.percent(gap),
      money,
      interval,
      colour: theme.series[Math.min(at, 1)],
    };
  });
  const chart = barChart(view, bars, { title: message('chart.gap-axis'), tick: words.plainPercent });
  const { target } = result.settings;
  return {
    title: message('stretch.chart', pair),
    reading: [message('chart.gap-reading'), ...message.when(target, 'stretch.reading')],
    ...(target ? withTargetLines(chart, theme, bars, target.gap) : chart),
    table,
  };
}

function tablesOf(view: View): { table: Table; rows: Row[] }[] {
  const { compliance, sides } = view.result;
  if (!view.group) return [];
  const deliveries = compliance?.map((stretch) => ({
    stretch,
    verdict: message('stretch.mark', { verdict: verdictOf(view, stretch)?.verdict }),
  }));
  const halves = sides && [{ stretch: sides.before }, { stretch: sides.after }];
  return [
    ...(deliveries ? [{ rows: deliveries, table: tableOf(view, message('stretch.deliveries'), deliveries) }] : []),
    ...(halves ? [{ rows: halves, table: tableOf(view, message('stretch.sides'), halves) }] : []),
  ];
}

/** One chart over time, and a table for each grouping. */
export function stretchBlocks(view: View): { chart: ChartSpec | null; tables: Table[]; detail: Blocks[number] } {
  const first = tablesOf(view).at(0);
  const tables = eachGrouping(view).flatMap((own) => tablesOf(own).map(({ table }) => table));
  return {
    chart: first ? chartOf(view, first.table, first.rows) : null,
    tables,
    detail: { title: message('stretch.each'), blocks: tables },
  };
}

/** For the window: where the periods differ they lead, and what pools them is folded away. */
export function presentBlocks(question: Question, view: View): Blocks {
  const blocks = question.blocks(view);
  if (!isPooled(question, view)) return blocks;
  const lead = leadOf(blocks);
  return [
    ...lead.filter((block) => 'control' in block),
    stretchBlocks(view).chart,
    { title: message('stretch.all-days'), blocks: lead.filter((block) => !('control' in block)) },
    ...detailsOf(blocks),
  ];
}
