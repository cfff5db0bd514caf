import type {
  ChartConfiguration,
  ChartOptions,
  LinearScaleOptions,
  PointStyle,
  ScriptableScaleContext,
} from 'chart.js';
import type { Text } from '../../../text/words.ts';
import type { Table } from '../table.ts';
import { FONT_FAMILY, type Theme } from './theme.ts';

/** A chart function returns null when the result has nothing to draw. */
export interface ChartSpec {
  title: Text;
  /** How to read it, in a sentence or two. */
  reading: Text | Text[];
  /** It holds functions, so build it where it is drawn. What draws it registers Chart.js's parts and the matrix. */
  configuration: ChartConfiguration;
  /** The height that suits it, in the theme's units: pixels on screen, points in print. */
  height: number;
  table: Table;
}

export type Axis = NonNullable<ChartOptions<'scatter'>['scales']>[string];

/** Lines differ by dash and marker as well as by colour, for print in grey. */
export const DASHES: number[][] = [[], [6, 3], [2, 2], [8, 2, 2, 2]];
export const MARKERS: PointStyle[] = ['circle', 'rect', 'triangle', 'rectRot'];

export function fontOf(theme: Theme): { family: string; size: number } {
  return { family: `'${FONT_FAMILY}', system-ui, sans-serif`, size: theme.fontSize };
}

export function valueAxis(
  theme: Theme,
  title: string,
  tick: (value: number) => string,
  range: Partial<LinearScaleOptions> = {},
): Axis {
  return {
    type: 'linear',
    ...range,
    title: { display: title !== '', text: title, color: theme.muted, font: fontOf(theme) },
    ticks: {
      color: theme.muted,
      font: fontOf(theme),
      maxTicksLimit: 9,
      maxRotation: 0,
      padding: 5,
      callback: (value) => tick(Number(value)),
    },
    grid: {
      color: (line: ScriptableScaleContext) => (line.tick?.value === 0 ? theme.muted : theme.grid),
      lineWidth: theme.fontSize / 13,
      drawTicks: false,
    },
    border: { display: false },
  };
}

export function labelAxis(theme: Theme, title: string, everyLabel: boolean): Axis {
  return {
    type: 'category',
    title: { display: title !== '', text: title, color: theme.muted, font: fontOf(theme) },
    ticks: {
      color: theme.text,
      font: fontOf(theme),
      autoSkip: !everyLabel,
      autoSkipPadding: theme.fontSize,
      maxRotation: 0,
      padding: 5,
    },
    grid: { display: false, drawTicks: false },
    border: { display: false },
  };
}

interface Frame {
  x: Axis;
  y: Axis;
  legend: 'none' | 'boxes' | 'markers' | 'lines';
  /** The tooltip's line for one point. */
  describe: (dataset: number, index: number) => string;
}

/** The options that all charts share. */
export function frameOptions(theme: Theme, { x, y, legend, describe }: Frame): ChartOptions {
  const size = theme.fontSize;
  const key = {
    none: {},
    boxes: { boxWidth: size, boxHeight: size },
    markers: { usePointStyle: true, boxHeight: size * 0.7 },
    lines: { boxWidth: size * 2.4, boxHeight: 0 },
  }[legend];
  return {
    locale: 'en-GB',
    animation: false,
    maintainAspectRatio: false,
    scales: { x, y },
    plugins: {
      legend: {
        display: legend !== 'none',
        align: 'start',
        onClick: () => {},
        labels: { color: theme.text, font: fontOf(theme), padding: size * 1.2, ...key },
      },
      tooltip: {
        titleFont: fontOf(theme),
        bodyFont: fontOf(theme),
        callbacks: { label: (item) => describe(item.datasetIndex, item.dataIndex) },
      },
    },
  } as ChartOptions;
}
