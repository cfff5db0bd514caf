import { expect, test } from 'vitest';
import { coverageOf } from '../../core/delivery/coverage.ts';
import { workOf } from '../../core/delivery/work.ts';
import { load, shift } from '../log/loading.ts';
import { trip } from '../store/sources.ts';

const DAY = 1440;

test('gives each day as a share of the fullest, and cuts a shift at midnight', async () => {
  const starts = [600, 660, 720, 780, DAY + 1380, 3 * DAY + 600, 3 * DAY + 660];
  const trips = starts.map((start) => trip('A', start, start + 30, 20));
  // 5 hours, then 2 before midnight and 1 after it, then 4.
  const shifts = [
    shift('A', 540, 840),
    shift('A', 2 * DAY - 120, 2 * DAY + 60),
    shift('A', 3 * DAY + 540, 3 * DAY + 780),
  ];
  const { log } = await load([{ trips, shifts }]);
  expect(coverageOf(workOf(log)).kinds).toEqual({ trips: [1, 0.25, 0, 0.5], shifts: [1, 0.4, 0.2, 0.8] });
});
