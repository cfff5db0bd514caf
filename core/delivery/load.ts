import { ignoreProgress, type ReportProgress } from '../common/progress.ts';
import type { LogSettings } from '../common/settings.ts';
import { type LoadedLog, loadLog } from '../log/load.ts';
import type { CaseFile } from '../store/case-file.ts';
import { type DeliveredDays, deliveredDays } from './days.ts';
import { readDeclared } from './declared.ts';
import { type Examination, examine } from './examine.ts';
import { hasMembersTrips } from './members/import.ts';

export interface LoadedCase extends LoadedLog {
  /** Checks the delivery when first called. The case must still be open, with the same data. */
  examination: () => Examination;
  /** The same case between two days. It takes the cautious answer to any question that only they raise. */
  during: (from: string, to: string) => LoadedCase;
  deliveredDays: () => DeliveredDays[];
}

export function loadCase(file: CaseFile, settings: LogSettings, progress: ReportProgress = ignoreProgress): LoadedCase {
  return caseOf(file, settings, loadLog(file, settings, progress));
}

function caseOf(file: CaseFile, settings: LogSettings, loaded: LoadedLog): LoadedCase {
  let examined: Examination | undefined;
  return {
    ...loaded,
    examination: () => (examined ??= examineCase(file, settings, loaded)),
    during(from, to) {
      const narrowed = { ...settings, from, to };
      return caseOf(file, narrowed, loadLog(file, narrowed, ignoreProgress, { asks: false }));
    },
    deliveredDays: () => deliveredDays(file, loaded.log),
  };
}

function examineCase(file: CaseFile, settings: LogSettings, loaded: LoadedLog): Examination {
  // Work in another market or service would look as if it were missing.
  const unfiltered = { ...settings, markets: [], services: [] };
  const isFiltered = settings.markets.length > 0 || settings.services.length > 0;
  // A copy of an export stays, so that the list of members can call it repeated.
  const answers = { ...settings.answers, 'copied-exports': 'each' };
  // On this basis a member's trips count on days for which they have no log of time online.
  const ofMembers: LogSettings = { ...unfiltered, from: null, to: null, hours: 'engaged', answers };
  return examine(isFiltered ? loadLog(file, unfiltered, ignoreProgress, { asks: false }) : loaded, {
    declared: readDeclared(file, settings),
    members: hasMembersTrips(file)
      ? loadLog(file.members, ofMembers, ignoreProgress, { asks: false }).ownRecords
      : undefined,
  });
}
