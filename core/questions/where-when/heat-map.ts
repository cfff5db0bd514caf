import type { Chart, ChartConfiguration, Plugin, ScriptableContext } from 'chart.js';
import { color } from 'chart.js/helpers';
import { fontOf, frameOptions, type Axis } from '../common/charts/spec.ts';
import type { Style, Theme } from '../common/charts/theme.ts';
import type { Message } from '../../text/message.ts';
import { message } from './messages.ts';

/** Classes of value, as on a choropleth map. There is one colour more than there are cuts. */
export interface ColourScale {
  cuts: number[];
  colours: string[];
  format: (value: number) => string;
  /** Words for the low and the high end. */
  ends: [low: Message, high: Message];
}

/** A cell of side 1, by its centre. */
export interface HeatCell {
  x: number;
  y: number;
  value: number;
  /** For the tooltip. */
  text: string;
}

const KEY = { swatchEms: 4, heightEms: 3.2 };

function tint(theme: Theme, colour: string, strength: number): string {
  return color(colour).mix(color(theme.background), strength).hexString() ?? colour;
}

/** Cuts at round numbers near the given quantiles. */
export function sequentialScale(
  theme: Theme,
  values: number[],
  scale: Pick<ColourScale, 'format' | 'ends'>,
  quantiles = [0.2, 0.4, 0.6, 0.8],
): ColourScale {
  const sorted = values.toSorted((first, second) => first - second);
  const cuts = [...new Set(quantiles.map((share) => Number(sorted[Math.floor(share * sorted.length)].toPrecision(2))))];
  const colours = [0, ...cuts].map((_, step) => tint(theme, theme.series[0], 0.14 + (0.86 * step) / cuts.length));
  return { ...scale, cuts, colours };
}

export function payScale({ theme, words }: Style, rates: number[]): ColourScale {
  const format = (rate: number): string => words.money(rate, Number.isInteger(rate) ? 0 : 2);
  return sequentialScale(theme, rates, { format, ends: [message('scale.less-pay'), message('scale.more-pay')] });
}

/** Five classes about a neutral one. */
export function divergingScale(theme: Theme, scale: Omit<ColourScale, 'colours'>): ColourScale {
  const [low, high] = theme.series;
  return { ...scale, colours: [low, tint(theme, low, 0.45), theme.grid, tint(theme, high, 0.45), high] };
}

/** For a group's share of something over the reference's share. */
export function ratioScale({ theme, words }: Style): ColourScale {
  const format = (ratio: number): string => `${words.plain(Number(ratio.toFixed(2)))}×`;
  return divergingScale(theme, {
    cuts: [0.67, 0.87, 1.15, 1.5],
    format,
    ends: [message('scale.less-often'), message('scale.more-often')],
  });
}

export function writeLabel(
  chart: Chart,
  theme: Theme,
  text: string,
  x: number,
  y: number,
  align: 'left' | 'center' | 'right',
): void {
  const { family, size } = fontOf(theme);
  Object.assign(chart.ctx, {
    font: `${size}px ${family}`,
    fillStyle: theme.text,
    textAlign: align,
    textBaseline: 'middle',
  });
  chart.ctx.fillText(text, x, y);
}

/** Draws the colours in a row under the chart, with the cuts between them and the ends' words on either side. */
function colourKey({ theme, words }: Style, { cuts, colours, format, ends }: ColourScale): Plugin {
  return {
    id: 'colour-key',
    afterDraw(chart) {
      const em = theme.fontSize;
      const swatch = Math.min(KEY.swatchEms * em, chart.width / (colours.length + 5));
      const [left, top] = [(chart.width - swatch * colours.length) / 2, chart.height - 2.4 * em];
      chart.ctx.save();
      colours.forEach((colour, step) => {
        chart.ctx.fillStyle = colour;
        chart.ctx.fillRect(left + step * swatch, top, swatch - 1, 0.9 * em);
      });
      cuts.forEach((cut, step) =>
        writeLabel(chart, theme, format(cut), left + (step + 1) * swatch, top + 1.7 * em, 'center'),
      );
      const [low, high] = ends.map(words.say);
      const widest = Math.max(...[low, high].map((text) => chart.ctx.measureText(text).width));
      const fitting = { ...theme, fontSize: em * Math.min(1, (left - em / 2) / widest) };
      writeLabel(chart, fitting, low, left - em / 2, top + 0.45 * em, 'right');
      writeLabel(chart, fitting, high, chart.width - left + em / 2, top + 0.45 * em, 'left');
      chart.ctx.restore();
    },
  };
}

export function keyHeight(theme: Theme): number {
  return KEY.heightEms * theme.fontSize;
}

export function heatMap(
  style: Style,
  cells: HeatCell[],
  scale: ColourScale,
  axes: { x: Axis; y: Axis },
  plugins: Plugin[] = [],
): ChartConfiguration {
  const { theme } = style;
  const side =
    (axis: 'x' | 'y') =>
    ({ chart }: ScriptableContext<'matrix'>): number => {
      const full = Math.abs(chart.scales[axis].getPixelForValue(1) - chart.scales[axis].getPixelForValue(0));
      return full - Math.min(1, full / 14);
    };
  const dataset = {
    data: cells.map(({ x, y }) => ({ x, y })),
    backgroundColor: cells.map(({ value }) => scale.colours[scale.cuts.filter((cut) => value >= cut).length]),
    width: side('x'),
    height: side('y'),
  };
  const options = frameOptions(theme, { ...axes, legend: 'none', describe: (_, index) => cells[index].text });
  const { tooltip } = options.plugins ?? {};
  return {
    type: 'matrix',
    data: { datasets: [dataset] },
    options: {
      ...options,
      layout: { autoPadding: false, padding: { bottom: keyHeight(theme) } },
      plugins: { ...options.plugins, tooltip: { ...tooltip, callbacks: { ...tooltip?.callbacks, title: () => '' } } },
    },
    plugins: [...plugins, colourKey(style, scale)],
  } as ChartConfiguration;
}
