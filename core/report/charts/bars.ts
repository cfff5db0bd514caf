import type { ChartConfiguration, Plugin } from 'chart.js';
import type { Interval } from '../../measures/types.ts';
import { shortened } from '../format.ts';
import { type ChartSpec, fontOf, frameOptions, labelAxis, valueAxis } from './spec.ts';
import type { Theme } from './theme.ts';

export interface Bar {
  label: string;
  /** Where the bar starts, if not at zero. */
  start?: number;
  end: number;
  /** The figure in the right margin. */
  shown: string;
  interval?: Interval | null;
  colour: string;
}

export interface BarAxis {
  title: string;
  tick: (value: number) => string;
}

const LONGEST_LABEL = 46;

/** Draws each bar's interval over it, its figure in the right margin, and the steps that join a waterfall's bars. */
function annotations(bars: Bar[], theme: Theme): Plugin {
  return {
    id: 'annotations',
    afterDatasetsDraw({ ctx, scales, width }) {
      const { family, size } = fontOf(theme);
      const line = (points: [x: number, y: number][]): void =>
        points.forEach(([x, y], index) => (index === 0 ? ctx.moveTo(x, y) : ctx.lineTo(x, y)));
      const stroke = (strokeStyle: string, lineWidth: number): void =>
        Object.assign(ctx, { strokeStyle, lineWidth }).stroke();
      ctx.save();
      Object.assign(ctx, {
        font: `600 ${size}px ${family}`,
        fillStyle: theme.text,
        textAlign: 'right',
        textBaseline: 'middle',
      });
      bars.forEach(({ start, interval, shown }, row) => {
        const y = scales.y.getPixelForValue(row);
        ctx.fillText(shown, width - 1, y);
        if (start !== undefined && row > 0) {
          const x = scales.x.getPixelForValue(bars[row - 1].end);
          ctx.beginPath();
          line([
            [x, scales.y.getPixelForValue(row - 1)],
            [x, y],
          ]);
          stroke(theme.muted, size / 20);
        }
        if (!interval) return;
        const [low, high] = interval.map((end) => scales.x.getPixelForValue(end));
        ctx.beginPath();
        for (const x of [low, high])
          line([
            [x, y - size / 4],
            [x, y + size / 4],
          ]);
        line([
          [low, y],
          [high, y],
        ]);
        // A halo keeps the line visible over a dark bar.
        stroke(theme.background, size / 4);
        stroke(theme.text, size / 10);
      });
      ctx.restore();
    },
  };
}

/** Labelled bars that run from left to right. */
export function barChart(bars: Bar[], theme: Theme, axis: BarAxis): Pick<ChartSpec, 'configuration' | 'height'> {
  const ends = bars.flatMap(({ start = 0, end, interval }) => [start, end, ...(interval ?? [])]);
  const options = frameOptions(theme, {
    x: valueAxis(theme, axis.title, axis.tick, {
      suggestedMin: Math.min(0, ...ends),
      suggestedMax: Math.max(0.01, ...ends),
    }),
    y: labelAxis(theme, '', true),
    legend: 'none',
    describe: (_, row) => bars[row].shown,
  });
  const widest = Math.max(...bars.map(({ shown }) => shown.length));
  const configuration: ChartConfiguration = {
    type: 'bar',
    data: {
      labels: bars.map(({ label }) => shortened(label, LONGEST_LABEL)),
      datasets: [
        {
          data: bars.map(({ start = 0, end }) => [start, end]),
          backgroundColor: bars.map(({ colour }) => colour),
          categoryPercentage: 0.72,
          barPercentage: 1,
        },
      ],
    },
    options: { ...options, indexAxis: 'y', layout: { padding: { right: theme.fontSize * (1.5 + 0.56 * widest) } } },
    plugins: [annotations(bars, theme)],
  };
  const rowHeight = bars.length > 14 ? 1.35 : bars.length > 4 ? 1.9 : 2.7;
  return { configuration, height: Math.round(theme.fontSize * ((axis.title ? 5 : 3) + bars.length * rowHeight)) };
}
