import { createDispatcher, type DispatcherSpec } from './dispatchers/registry.ts';
import type { Market, Rules } from './market.ts';
import type { PeriodRecord } from './period-record.ts';
import { replay, type ReplayedDispatch } from './replay.ts';

/** One world to replay. */
export interface ReplayTask {
  rules: Rules;
  dispatcher: DispatcherSpec;
}

export interface ReplayOutcome {
  dispatch: ReplayedDispatch;
  /** Null when the dispatcher keeps no record of how it solved its periods. */
  periods: PeriodRecord | null;
}

export function runTask(market: Market, task: ReplayTask, onProgress?: (fraction: number) => void): ReplayOutcome {
  const dispatcher = createDispatcher(market, task.rules, task.dispatcher);
  const dispatch = replay(market, task.rules, dispatcher, onProgress);
  return { dispatch, periods: dispatcher.periods?.finish() ?? null };
}
