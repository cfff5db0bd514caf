import { findShortfall } from '../claims/shortfall/shortfall.ts';
import type { Shortfall } from '../claims/shortfall/types.ts';
import {
  type ComparisonTerms,
  comparisonTermsSchema,
  parseComparisonTerms,
  parseShortfallTerms,
  type ShortfallTerms,
  shortfallTermsSchema,
} from '../claims/terms.ts';
import type { ReportProgress } from '../common/progress.ts';
import type { Settings } from '../common/settings.ts';
import type { LoadedLog } from '../log/load.ts';
import type { CaseFile } from '../store/case-file.ts';

/** Kept apart from the audit's settings, so that changing a floor or a date outdates no saved replay. */
export interface ClaimTerms {
  shortfall: ShortfallTerms;
  comparison: ComparisonTerms;
}

/** A read-only case keeps its changes for as long as it is open. */
const unsaved = new WeakMap<CaseFile, ClaimTerms>();

export function claimTermsOf(file: CaseFile): ClaimTerms {
  return (
    unsaved.get(file) ?? {
      shortfall: shortfallTermsSchema.safeParse(file.get('shortfall')).data ?? parseShortfallTerms(),
      comparison: comparisonTermsSchema.safeParse(file.get('comparison')).data ?? parseComparisonTerms(),
    }
  );
}

export function saveClaimTerms(file: CaseFile, changes: Partial<ClaimTerms>): void {
  if (file.readOnly) unsaved.set(file, { ...claimTermsOf(file), ...changes });
  else for (const [key, terms] of Object.entries(changes)) file.set(key, terms);
}

/** Reasons for which a row is lost, as against left out on purpose. */
const UNREAD = [
  'wrong-cell-count',
  'no-driver',
  'no-time',
  'unreadable-time',
  'unreadable-amount',
  'ends-before-start',
];

export function shortfallIn(
  { log, account }: Pick<LoadedLog, 'log' | 'account'>,
  settings: Settings,
  terms: ShortfallTerms,
  progress: ReportProgress,
): Shortfall {
  const unreadRows = [account.trips, account.shifts, account.payments]
    .flatMap(({ setAside }) => UNREAD.map((reason) => setAside[reason] ?? 0))
    .reduce((sum, rows) => sum + rows);
  return findShortfall(log, settings, terms, { unreadRows, progress });
}
