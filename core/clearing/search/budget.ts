import type { ClearingOptions } from '../period.ts';

/** Limits on the work for one period. They count operations, never seconds. */
export interface Budget {
  /** Steps, each about one look at a pair. A stage finishes the assignment solve or the sweep that it has begun. */
  presolve: number;
  swaps: number;
  search: number;
  /** Whether presolve drops pairs again and again, or once. */
  repeatsPresolve: boolean;
  /** Multiplications in one iteration of the compact SDP, and of its smaller, unlifted form. */
  lifted: number;
  unlifted: number;
}

export function budgetFor({ effort, presolve }: ClearingOptions, pairCount: number): Budget {
  const isReplay = effort === 'replay';
  // A replay's budget grows quickly while periods are small enough to prove, and then only as fast as a burst needs.
  const steps = isReplay ? 30_000 + 200 * Math.min(pairCount, 4000) + 20 * pairCount : 2e8;
  const stages = { presolve: steps, swaps: steps + 100 * pairCount, search: steps, repeatsPresolve: !isReplay };
  // Without presolve the SDP is what was asked for, so only its sheer size can stop it.
  if (presolve === false) return { ...stages, lifted: isReplay ? 3e6 : 1e9, unlifted: 5e9 };
  return { ...stages, lifted: isReplay ? 4e4 : 5e6, unlifted: 0 };
}
