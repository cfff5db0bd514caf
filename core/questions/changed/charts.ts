import type { ChartDataset } from 'chart.js';
import type { Comparison, Course, MeasureName, Step } from '../../claims/comparison/types.ts';
import { shortened } from '../../text/strings.ts';
import type { Text, Words } from '../../text/words.ts';
import { barChart, moneyAxis } from '../common/charts/bars.ts';
import { type ChartSpec, DASHES, frameOptions, labelAxis, MARKERS, valueAxis } from '../common/charts/spec.ts';
import type { Style, Theme } from '../common/charts/theme.ts';
import { message as commonMessage } from '../common/messages.ts';
import { ALL_DRIVERS, COLUMNS, figures, labels, titleBy } from '../common/table.ts';
import { isComparison, level, measureMeaning, measureName } from './measures.ts';
import { message } from './messages.ts';
import { SIDE_NAMES } from './tables.ts';
import { calendarOf, dayNumber } from '../../claims/work/calendar.ts';

interface Line {
  name: string;
  steps: Step[];
}

/** Pay an hour on each side of the date of a change. */
export function changeChart({ before, after, settings }: Comparison, style: Style): ChartSpec {
  const { words, theme } = style;
  const bars = [before, after].map(({ firstDay, lastDay, meanRate }, side) => ({
    label: words.days(firstDay, lastDay),
    end: meanRate ?? 0,
    shown: words.money(meanRate),
    colour: side === 0 ? theme.worlds.logged : theme.series[1],
  }));
  const title = message('chart.change', { perHour: commonMessage('phrase.per-hour', { basis: settings.hours }) });
  const columns = [labels(commonMessage('column.dates')), figures(commonMessage('figure.average'), 'meanRate')];
  return {
    title,
    reading: [message('chart.change-reading')],
    ...barChart(style, bars, moneyAxis(words)),
    table: { title, columns, rows: bars.map(({ label, shown }) => [label, shown]) },
  };
}

function stepLabels({ step, starts }: Course, words: Words): string[] {
  const isOneYear = starts[0].slice(0, 4) === starts.at(-1)?.slice(0, 4);
  return starts.map((day) => words.day(day, step === 'month' ? 'shortMonth' : isOneYear ? 'short' : 'medium'));
}

/** Puts `blank` between the values of two steps that are not neighbours, so that no line crosses a hole in the files. */
function withHoles<Value>({ step, starts }: Course, values: Value[], blank: Value): Value[] {
  const [calendar, days] = [calendarOf(step), starts.map(dayNumber)];
  return values.flatMap((value, at) =>
    at > 0 && calendar(days[at - 1]).last + 1 < days[at] ? [blank, value] : [value],
  );
}

/** The largest groups of the grouping at `position`, or all drivers. */
function linesOf(course: Course, position: number | null, words: Words): Line[] {
  const groups = (position === null ? [] : (course.groupings.at(position)?.groups ?? []))
    .toSorted((first, second) => second.drivers - first.drivers)
    .flatMap(({ name, overTime }) => (overTime ? [{ name, steps: overTime }] : []));
  return position === null ? [{ name: words.say(ALL_DRIVERS), steps: course.overTime }] : groups;
}

/** Each side's figure as a level line over the steps that start on that side. */
function sideLevels(comparison: Comparison, measure: MeasureName, { words, theme }: Style): ChartDataset<'line'>[] {
  const { at, starts, before, after } = comparison;
  const line = (label: string, colour: string, data: (number | null)[]): ChartDataset<'line'> => ({
    label,
    data,
    borderColor: colour,
    backgroundColor: colour,
    borderDash: DASHES[1],
    borderWidth: theme.fontSize / 6,
    pointRadius: data.filter((value) => value !== null).length === 1 ? theme.fontSize / 2 : 0,
    pointStyle: 'line',
    spanGaps: true,
  });
  return [
    line(
      words.say(message('changed.before-day', { at })),
      theme.muted,
      starts.map((start) => (start < at ? before[measure] : null)),
    ),
    line(
      words.say(message('changed.from-then')),
      theme.series[1],
      starts.map((start) => (start >= at ? after[measure] : null)),
    ),
  ];
}

/** The likely range as two edges with the space between them filled. */
function band(steps: Step[], measure: MeasureName, theme: Theme): ChartDataset<'line'>[] {
  return [0, 1].map((end) => ({
    label: '',
    data: steps.map(({ intervals }) => intervals[measure]?.[end] ?? null),
    borderWidth: 0,
    pointRadius: 0,
    pointHitRadius: 0,
    backgroundColor: theme.grid,
    fill: end === 1 ? '-1' : false,
  }));
}

/** One measure by day, week or month: for all drivers with its likely range, or for the groups at `position`. */
export function courseChart(
  course: Course,
  measure: MeasureName,
  style: Style,
  position: number | null = null,
): ChartSpec | null {
  const [{ words, theme }, { step }] = [style, course];
  const all = linesOf(course, position, words);
  const lines = all.slice(0, DASHES.length);
  if (!lines.some(({ steps }) => steps.filter((one) => one[measure] !== null).length > 1)) return null;
  const isByGroup = position !== null;
  const names = stepLabels(course, words);
  const show = (value: number | null): string => level(words, measure, value);
  const [name, range, stepHeading] = [
    measureName(measure),
    message('changed.range'),
    message('changed.step-heading', { step }),
  ];
  const title = titleBy(message('changed.course', { name, step }), isByGroup ? course.groupings[position] : undefined);
  const datasets: ChartDataset<'line'>[] = [
    ...lines.map(({ name: label, steps }, index) => ({
      label: shortened(label, 40),
      data: steps.map((one) => one[measure]),
      borderColor: theme.series[index],
      backgroundColor: theme.series[index],
      borderDash: DASHES[index],
      borderWidth: theme.fontSize / 6,
      pointStyle: MARKERS[index],
      pointRadius: theme.fontSize / (names.length > 40 ? 8 : 4),
    })),
    ...(!isByGroup && isComparison(course) ? sideLevels(course, measure, style) : []),
    ...(isByGroup ? [] : band(lines[0].steps, measure, theme)),
  ];
  for (const dataset of datasets) dataset.data = withHoles(course, dataset.data, null);
  const tick = measure === 'meanRate' ? moneyAxis(words).tick : measure === 'gini' ? words.plain : words.plainPercent;
  const options = frameOptions(theme, {
    x: { ...labelAxis(theme, step === 'week' ? words.say(stepHeading) : '', false), offset: true },
    y: valueAxis(theme, words.say(name), tick, { beginAtZero: true }),
    legend: isByGroup ? 'markers' : isComparison(course) ? 'lines' : 'none',
    describe: (index, at) =>
      `${datasets[index].label || words.say(range)}: ${show(datasets[index].data[at] as number | null)}`,
  });
  Object.assign(options.plugins?.legend?.labels ?? {}, { filter: ({ text }: { text: string }) => text !== '' });
  return {
    title,
    reading: [
      measureMeaning(measure),
      ...message.when(!isByGroup && lines[0].steps.some(({ intervals }) => intervals[measure]), 'changed.band'),
      ...message.when(all.length > lines.length, 'changed.largest', { shown: lines.length, all: all.length }),
    ],
    height: theme.fontSize * 19,
    configuration: { type: 'line', data: { labels: withHoles(course, names, '…'), datasets }, options },
    table: {
      title,
      columns: [
        labels(stepHeading),
        ...lines.flatMap((line) => [
          figures(line.name),
          figures(isByGroup ? message('changed.range-of', { name: line.name }) : range),
        ]),
        ...(isByGroup ? [] : [COLUMNS.drivers]),
      ],
      rows: names.map((label, at) => [
        label,
        ...lines.flatMap(({ steps }) => [show(steps[at][measure]), words.interval(steps[at].intervals[measure], show)]),
        ...(isByGroup ? [] : [words.number(lines[0].steps[at].drivers)]),
      ]),
      notes: [message('changed.thin-steps')],
    },
  };
}

interface Bars {
  title: Text;
  reading: Text;
  x: Text;
  y: Text;
  bars: { label: Text; before: number | null; after: number | null }[];
}

function beforeAndAfterBars({ title, reading, x, y, bars }: Bars, { words, theme }: Style): ChartSpec {
  const datasets = (['before', 'after'] as const).map((side, index) => ({
    label: words.say(SIDE_NAMES[index]),
    data: bars.map((bar) => bar[side]),
    backgroundColor: theme.series[index === 0 ? 4 : 1],
    categoryPercentage: 0.78,
    barPercentage: 1,
  }));
  return {
    title,
    reading,
    height: theme.fontSize * 18,
    configuration: {
      type: 'bar',
      data: { labels: bars.map(({ label }) => words.say(label)), datasets },
      options: frameOptions(theme, {
        x: labelAxis(theme, words.say(x), false),
        y: valueAxis(theme, words.say(y), words.plainPercent),
        legend: 'boxes',
        describe: (index, bar) => `${datasets[index].label}: ${words.percent(datasets[index].data[bar])}`,
      }),
    },
    table: {
      title,
      columns: [labels(x), ...SIDE_NAMES.map((name) => figures(name))],
      rows: bars.map(({ label, before, after }) => [label, words.percent(before), words.percent(after)]),
    },
  };
}

export function cutSpreadChart({ cut }: Comparison, style: Style): ChartSpec | null {
  if (!cut) return null;
  const whole = (share: number): string => style.words.percent(share, 0);
  const [before, after] = [cut.quantiles.before, cut.quantiles.after].map(({ low, high }) =>
    style.words.interval([low, high], whole),
  );
  const bars = cut.spread.map(({ from, to, ...sides }) => {
    const nearest = whole(from === null ? 0 : from + 0.025);
    return { label: from === null ? `≤${nearest}` : to === null ? `≥${nearest}` : nearest, ...sides };
  });
  const [title, reading] = [message('changed.spread'), message('changed.spread-reading', { before, after })];
  return beforeAndAfterBars(
    { title, reading, x: message('changed.spread-axis'), y: message('changed.share-of-trips'), bars },
    style,
  );
}

export function cutByFareChart({ cut }: Comparison, style: Style): ChartSpec | null {
  if (!cut || cut.byFare.length < 2) return null;
  const bars = cut.byFare.map(({ from, to, ...sides }) => ({
    label: message('changed.fare-band', { from, to }),
    ...sides,
  }));
  const [title, reading] = [message('changed.by-fare'), message('changed.by-fare-reading')];
  const x = message('changed.fare-axis', { sign: style.words.currencySign });
  return beforeAndAfterBars({ title, reading, x, y: measureName('takeRate'), bars }, style);
}
