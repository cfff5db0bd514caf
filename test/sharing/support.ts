import type { SharedResult } from '../../core/sharing/types.ts';

/** For tests of layout, whose made-up results hide nobody. The product has no such way round the sharing step. */
export function asShared<Result extends { worlds: { logged: { drivers: number } } }>(result: Result) {
  const sharing = { shown: result.worlds.logged.drivers, hidden: { fewHours: 0, smallGroups: 0 } };
  return { sharing, ...result } as unknown as SharedResult;
}
