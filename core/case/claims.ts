import { termsInForce, unreadRowsOf } from '../audit/claims.ts';
import { type AuditRun, runAudit } from '../audit/run.ts';
import { underTerms } from '../audit/under-terms.ts';
import { compareAcross, followOverTime } from '../claims/comparison/compare.ts';
import { PRICES_TOPIC } from '../claims/comparison/deflator.ts';
import type { Comparison, Course } from '../claims/comparison/types.ts';
import { findShortfall } from '../claims/shortfall/shortfall.ts';
import type { Shortfall } from '../claims/shortfall/types.ts';
import { parseShortfallTerms } from '../claims/parse-terms.ts';
import type { ComparisonTerms, ShortfallTerms } from '../claims/terms.ts';
import { Diary } from '../claims/work/diary.ts';
import { LUMP_SUM_RULES, LUMP_SUM_TOPIC } from '../claims/work/lump-sums.ts';
import { InputError } from '../common/errors.ts';
import type { Log } from '../common/log.ts';
import { hasCode, isMessage, message, type Message, type MessageCode } from '../text/message.ts';
import type { ReportProgress } from '../common/progress.ts';
import type { Settings } from '../common/settings.ts';
import type { DataAccount } from '../log/account/types.ts';
import { Asker } from '../common/asker.ts';
import type { RunOptions } from '../replay/worlds/simulation.ts';
import type { CaseFile } from '../store/case-file.ts';
import { claimTermsOf } from './claims-terms.ts';
import type { OpenCase } from './open-case.ts';

/** An audit of the case under its terms. */
export async function auditCase(
  current: OpenCase,
  settings: Settings,
  options: RunOptions & { progress: ReportProgress },
): Promise<AuditRun> {
  const loaded = current.log(settings, options.progress);
  return underTerms(
    await runAudit(loaded, settings, options),
    loaded,
    termsInForce(claimTermsOf(current.file)),
    options.progress,
  );
}

/** Few lump sums stop nothing: the work of those who get them is left out. */
const MOST_UNASKED_LUMP_SUMS = 0.1;

/** Throws the question, unless the files or the user have said which work the lump sums pay for. */
function askAboutLumpSums(file: CaseFile, log: Log, settings: Settings, terms: ShortfallTerms): void {
  const { rule, share } = new Diary(log, { ...terms, ...settings }).lumpSums;
  if (rule !== null || share < MOST_UNASKED_LUMP_SUMS) return;
  const ledgers = file.sources().filter(({ tables }) => tables.some(({ role }) => role === 'payments'));
  const text = message('claims.ask-lump-sums', { share, files: ledgers.map(({ name }) => name) });
  const choices = LUMP_SUM_RULES.map((one): [string, Message] => [one, message('claims.lump-sum-rule', { rule: one })]);
  new Asker(settings, true).ask(LUMP_SUM_TOPIC, text, choices);
}

export function shortfallIn(
  current: OpenCase,
  settings: Settings,
  terms: ShortfallTerms,
  progress: ReportProgress,
): Shortfall {
  const { ownRecords: log, account } = current.log(settings, progress);
  if (terms.per !== 'trip') askAboutLumpSums(current.file, log, settings, terms);
  const found = findShortfall(log, settings, terms, { unreadRows: unreadRowsOf(account), progress });
  return { ...found, warnings: withWarningsAboutPay(found.warnings, account) };
}

/** The comparison across the date, or the course over time while there is no date. */
export function changeIn(
  current: OpenCase,
  settings: Settings,
  { at, prices }: ComparisonTerms,
  progress: ReportProgress,
): Comparison | Course {
  const { log, account } = current.log(settings, progress);
  askAboutLumpSums(current.file, log, settings, parseShortfallTerms());
  const options = { prices, progress };
  const found = at === null ? followOverTime(log, settings, options) : compareAcross(log, settings, at, options);
  const leftOut = message.when(account.leftOut?.drivers, 'left-out.summary', account.leftOut);
  if (!isMessage(found)) return { ...found, warnings: withWarningsAboutPay([...found.warnings, ...leftOut], account) };
  if (hasCode(found, 'claims.prices-incomplete')) {
    new Asker(settings, true).ask(PRICES_TOPIC, message('claims.ask-prices', { ...found.values, gap: found }), [
      ['nearest', message('claims.prices-nearest')],
      ['unused', message('claims.prices-unused')],
    ]);
  }
  throw new InputError(found);
}

/** Besides those whose code starts with "pay." or "caveat.". */
const ABOUT_PAY_OR_HOURS: MessageCode[] = ['log.times-rounded'];

/** A sample is what these figures are meant for, and no minimum of hours applies to a sum owed. */
const BESIDE_THE_POINT: MessageCode[] = ['caveat.market-sample', 'pay.under-min-hours', 'pay.not-by-trip'];

/** Warnings that the claims give in their own words. */
const SAID_AS: Partial<Record<MessageCode, MessageCode>> = {
  'caveat.fare': 'claims.pay-is-fare',
  'caveat.no-ledger': 'claims.pay-is-fare',
  'log.shifts-inferred': 'claims.hours-inferred',
};

/** Looks inside a warning that says how many exports gave it. */
function codeOf(warning: Message): MessageCode {
  return (isMessage(warning.values.warning) ? warning.values.warning : warning).code as MessageCode;
}

/** Whether one of the files' warnings adds anything to the claims' `own`. */
export function isNews(warning: Message, own: Message[]): boolean {
  const code = codeOf(warning);
  return !BESIDE_THE_POINT.includes(code) && !own.some((said) => said.code === SAID_AS[code]);
}

/** Puts first those of the files' weighty warnings that bear on a driver's own pay or hours. */
export function withWarningsAboutPay(own: Message[], { keyWarnings }: DataAccount): Message[] {
  const bears = (code: MessageCode): boolean => /^(pay|caveat)\./.test(code) || ABOUT_PAY_OR_HOURS.includes(code);
  return [...keyWarnings.filter((warning) => bears(codeOf(warning)) && isNews(warning, own)), ...own];
}
