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
import { hasCode, isMessage, type Message, type MessageCode } from '../common/messages/message.ts';
import type { ReportProgress } from '../common/progress.ts';
import type { Settings } from '../common/settings.ts';
import type { DataAccount } from '../log/account/types.ts';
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
  const found = findShortfall(log, settings, terms, { unreadRows, progress });
  return { ...found, warnings: withWarningsAboutPay(found.warnings, account) };
}

/** Besides those whose code starts with "pay." or "caveat.". */
const ABOUT_PAY_OR_HOURS: MessageCode[] = [
  'log.lookalike-ids',
  'log.copied-exports',
  'log.trips-outside-shifts',
  'log.other-work-left-out',
  'log.times-rounded',
];

/** A sample is what these figures are meant for, and the others are said in the claims' own words. */
function isBesideThePoint(warning: Message, own: Message[]): boolean {
  const isSaid = (code: MessageCode): boolean => own.some((said) => hasCode(said, code));
  const isFare = hasCode(warning, 'caveat.fare') || hasCode(warning, 'caveat.no-ledger');
  return hasCode(warning, 'caveat.market-sample') || (isFare && isSaid('claims.pay-is-fare'));
}

/** Puts first those of the files' weighty warnings that bear on a driver's own pay or hours. */
export function withWarningsAboutPay(own: Message[], { keyWarnings }: DataAccount): Message[] {
  const bearing = keyWarnings.filter((given) => {
    const warning = isMessage(given.values.warning) ? given.values.warning : given;
    const bears = /^(pay|caveat)\./.test(warning.code) || ABOUT_PAY_OR_HOURS.some((code) => hasCode(warning, code));
    return bears && !isBesideThePoint(warning, own);
  });
  return [...bearing, ...own];
}
