import { type ActiveElement, Chart, type ChartConfiguration, type ChartOptions, registerables } from 'chart.js';
import { MatrixController, MatrixElement } from 'chartjs-chart-matrix';
import type { Attachment } from 'svelte/attachments';

Chart.register(...registerables, MatrixController, MatrixElement);

/** Lets the user click a chart's points. */
export interface Picking {
  /** Null for an element that cannot be picked. */
  pointAt: (datasetIndex: number, index: number) => number | null;
  onpick: (point: number) => void;
}

function pickingOptions({ pointAt, onpick }: Picking): ChartOptions {
  const pointAmong = (elements: ActiveElement[]): number | undefined =>
    elements.flatMap(({ datasetIndex, index }) => pointAt(datasetIndex, index) ?? []).at(0);
  return {
    onHover: (_, elements, { canvas }) => {
      canvas.style.cursor = pointAmong(elements) === undefined ? '' : 'pointer';
    },
    onClick: (_, elements) => {
      const point = pointAmong(elements);
      // Picking draws the chart again, which must wait until Chart.js has finished with this event.
      if (point !== undefined) queueMicrotask(() => onpick(point));
    },
  };
}

export function drawChart(configuration: ChartConfiguration, picking?: Picking): Attachment<HTMLCanvasElement> {
  return (canvas) => {
    const options = { ...configuration.options, ...(picking && pickingOptions(picking)) };
    const chart = new Chart(canvas, { ...configuration, options });
    return () => chart.destroy();
  };
}
