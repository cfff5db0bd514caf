import { BasicPlatform, Chart, type ChartConfiguration, type ChartItem, registerables } from 'chart.js';
import { MatrixController, MatrixElement } from 'chartjs-chart-matrix';
import { SvgContext } from './svg-context.ts';

/** Draws a Chart.js configuration as an SVG picture whose text stays text. Sizes are in points. */
export function chartSvg(configuration: ChartConfiguration, width: number, height: number): string {
  Chart.register(...registerables, MatrixController, MatrixElement);
  const context = new SvgContext(Math.round(width), Math.round(height));
  const options = {
    locale: 'en-GB',
    ...configuration.options,
    responsive: false,
    animation: false,
    devicePixelRatio: 1,
  };
  const chart = new Chart(
    context.canvas as unknown as ChartItem,
    { ...configuration, options, platform: BasicPlatform } as ChartConfiguration,
  );
  const svg = context.toSvg();
  chart.destroy();
  return svg;
}
