import type { ChartConfiguration, ScriptableContext } from 'chart.js';
import { color } from 'chart.js/helpers';
import { COVERED_KINDS, type DailyCoverage } from '../../delivery/types.ts';
import { message as engineMessage } from '../../text/message.ts';
import { type ChartSpec, frameOptions, labelAxis } from '../common/charts/spec.ts';
import type { Style } from '../common/charts/theme.ts';
import { figures, labels } from '../common/table.ts';
import { message } from './messages.ts';

/** A day with a single row must still differ from one with none. */
const FAINTEST = 0.15;

/** A strip for each kind of file, with a cell for each day. */
export function coverageChart({ words, theme }: Style, { step, days, kinds }: DailyCoverage): ChartSpec | null {
  const strips = COVERED_KINDS.flatMap((role) => {
    const shares = kinds[role];
    return shares?.some(Boolean) ? { name: words.say(engineMessage('table.title', { role })), shares } : [];
  });
  if (strips.length === 0) return null;
  const dayLabels = days.map((day) => words.day(day, step === 'day' ? 'short' : 'medium'));
  const cells = strips.flatMap(({ name, shares }) =>
    shares.flatMap((share, day) => (share > 0 ? { kind: name, share, day: days[day], label: dayLabels[day] } : [])),
  );
  const side =
    (length: 'width' | 'height', count: number) =>
    ({ chart }: ScriptableContext<'matrix'>): number => {
      const full = (chart.chartArea?.[length] ?? 0) / count;
      return full - Math.min(length === 'width' ? 1 : 3, full / 8);
    };
  const dataset = {
    data: cells.map(({ kind, label }) => ({ x: label, y: kind })),
    backgroundColor: cells.map(({ share }) =>
      color(theme.series[0])
        .mix(color(theme.background), FAINTEST + (1 - FAINTEST) * share)
        .hexString(),
    ),
    width: side('width', days.length),
    height: side('height', strips.length),
  };
  const options = frameOptions(theme, {
    x: { ...labelAxis(theme, '', false), labels: dayLabels, offset: true } as never,
    y: { ...labelAxis(theme, '', true), labels: strips.map(({ name }) => name), offset: true, reverse: false } as never,
    legend: 'none',
    describe: (_, cell) => words.say(message('trust.coverage-cell', cells[cell])),
  });
  const title = message('trust.coverage');
  return {
    title,
    reading: message('trust.coverage-reading', { step }),
    height: theme.fontSize * (2.6 + 1.9 * strips.length),
    configuration: { type: 'matrix', data: { datasets: [dataset] }, options } as ChartConfiguration,
    table: {
      title,
      columns: [
        labels(message('trust.column-kind')),
        labels(message('trust.column-dates')),
        figures(message('trust.column-empty', { step })),
      ],
      rows: strips.map(({ name, shares }) => {
        const [first, last] = [shares.findIndex(Boolean), shares.findLastIndex(Boolean)];
        const empty = shares.slice(first, last).filter((share) => share === 0).length;
        return [name, words.days(days[first], days[last]), words.plain(empty)];
      }),
    },
  };
}
