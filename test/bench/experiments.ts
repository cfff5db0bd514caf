import { join } from 'node:path';
import { checkTargets, printTable } from './tables.ts';
import { inScratchFolder, medians, simulate, timeFairclear } from './timing.ts';

export function run() {
  return inScratchFolder((folder) => {
    const city = simulate(folder);
    const timings = medians(3, {
      tradeoff: () => timeFairclear(['tradeoff', ...city]),
      ...Object.fromEntries(
        ['figure1', 'figure2', 'figure2-5-folds', 'figure2-10-folds', 'figure3', 'figure3-100-trials'].map((figure) => [
          `experiment ${figure}`,
          () => timeFairclear(['experiment', figure, '--out', join(folder, figure)]),
        ]),
      ),
    });
    const all = Object.entries(timings);
    printTable(
      ['Command, on synthetic data', 'Seconds'],
      all.map(([name, { seconds }]) => [name, seconds.toFixed(1)]),
    );
    return checkTargets([
      { what: 'An 11-point trade-off of the sample, in seconds', measured: timings.tradeoff.seconds, atMost: 15 },
      ...all.slice(1).map(([name, { seconds }]) => ({ what: `${name}, in seconds`, measured: seconds, atMost: 60 })),
    ]);
  });
}
