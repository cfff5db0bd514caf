import type { Log } from '../../common/log.ts';

/**
 * Remembers what `compute` gives for a log, for as long as the log is in use. It is for passes over the trips that do
 * not depend on the grouping, so that changing the attribute repeats none of them.
 */
export function perLog<Result, Keys extends string[]>(
  compute: (log: Log, ...keys: Keys) => Result,
): (log: Log, ...keys: Keys) => Result {
  const remembered = new WeakMap<Log, Map<string, Result>>();
  return (log, ...keys) => {
    const results = remembered.get(log) ?? new Map<string, Result>();
    remembered.set(log, results);
    const key = keys.join();
    if (!results.has(key)) results.set(key, compute(log, ...keys));
    return results.get(key) as Result;
  };
}
