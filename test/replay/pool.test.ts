import { expect, test } from 'vitest';
import { withReplayPool } from '../../core/replay/pool.ts';
import type { ReplayTask } from '../../core/replay/task.ts';
import { marketFrom, RULES } from './markets.ts';

/** One job at 0 km, and two drivers: the one at 1 km gets it. */
const marketWithNearest = (nearest: number) =>
  marketFrom(
    [{ at: 5, from: 0, to: 2 }],
    [0, 1].map((driver) => ({ driver, start: 0, end: 60, place: driver === nearest ? 1 : 3 })),
  );
const NEAREST: ReplayTask = { rules: RULES, dispatcher: { name: 'nearest' } };

function takersOn(threads: number, task = NEAREST, onOutcome = () => {}) {
  const takers: number[][] = [[], [], []];
  return withReplayPool({ threads, trips: 1 }, async (pool) => {
    const add = (list: number, count: number) =>
      pool.add(marketWithNearest(list % 2), Array(count).fill(task), ({ dispatch }, position) => {
        takers[list][position] = dispatch.driver[0];
        onOutcome();
      });
    add(0, 1);
    add(1, 3);
    await pool.finish(() => {});
    add(2, 2);
    await pool.finish(() => {});
    return takers;
  });
}

test.each([1, 3])('on %i threads, each list of tasks is replayed on its own market', async (threads) => {
  expect(await takersOn(threads)).toEqual([[0], [1, 1, 1], [0, 0]]);
});

test.each([1, 2])('on %i threads, a failure in a replay or in its handling reaches the caller', async (threads) => {
  await expect(takersOn(threads, { ...NEAREST, rules: null as never })).rejects.toThrow(/null/);
  const refuse = () => {
    throw new Error('refused');
  };
  await expect(takersOn(threads, NEAREST, refuse)).rejects.toThrow('refused');
});
