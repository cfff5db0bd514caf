import type { Log } from '../common/log.ts';
import type { DataAccount } from '../log/account/types.ts';

type Warnings = Pick<DataAccount, 'warnings' | 'keyWarnings'>;

export function sharedWarnings(
  whole: DataAccount,
  _log: Log,
  _scope: { isPartial: boolean; hidesTrips: boolean },
): Warnings {
  void [_log, _scope];
  return { warnings: whole.warnings, keyWarnings: whole.keyWarnings };
}
