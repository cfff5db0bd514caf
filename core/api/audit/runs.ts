import * as z from 'zod';
import { viewPeriod } from '../../case/period-view.ts';
import { runTradeoff } from '../../replay/worlds/tradeoff.ts';
import { termsInForce } from '../../audit/claims.ts';
import { canonicalJson } from '../../audit/digest.ts';
import type { AuditRun } from '../../audit/run.ts';
import { underTerms } from '../../audit/under-terms.ts';
import { loadResult, loadRun } from '../../audit/saved-runs.ts';
import { verifyCase } from '../../audit/verify.ts';
import { keepRun, markAutomatic } from '../../case/automatic-runs.ts';
import { auditCase } from '../../case/claims.ts';
import { claimTermsOf } from '../../case/claims-terms.ts';
import { saveShareableRun } from '../../case/exports/prepare.ts';
import { measureAhead } from '../../case/kept-measures.ts';
import type { OpenCase } from '../../case/open-case.ts';
import { InputError } from '../../common/errors.ts';
import { VERSION } from '../../common/installation.ts';
import type { ReportProgress } from '../../common/progress.ts';
import { parseSettings, type Settings } from '../../common/settings.ts';
import { message } from '../../text/message.ts';
import { newRunName } from '../../questions/fair-dispatch/run-names.ts';
import { readOnlyCase } from '../../store/faults.ts';
import { call, nothing, position, shortText, type Context } from '../declare.ts';
import { findLanguage } from '../../common/languages.ts';
import { ENGLISH } from '../../text/language.ts';
import { wordsIn } from '../../text/words.ts';

const MOST_TRADEOFF_POINTS = 101;

const savedRun = z.strictObject({ runId: position });
const period = z.union([
  z.strictObject({ index: position }),
  z.strictObject({ at: z.number() }),
  z.strictObject({ next: z.enum(['sdp', 'search']), after: z.int().min(-1) }),
]);

/** Refuses before the long work, not after it. */
function writableCase({ workspace: { current } }: Context): OpenCase {
  if (current.file.readOnly) throw readOnlyCase(current.file.path);
  return current;
}

/** A run names trips and drivers by position, so it fits only the log that its own data and settings gave. */
export function runWithLog(
  runId: number,
  { workspace: { current }, progress }: Context,
): { run: AuditRun; loaded: ReturnType<OpenCase['log']> } {
  const { name, dataDigest } = current.file.loadRun(runId);
  if (dataDigest !== current.file.dataDigest()) throw new InputError(message('session.run-outdated', { name }));
  const run = loadRun(current.file, runId);
  // A run of an earlier release lacks the settings that were added since.
  return { run, loaded: current.log(parseSettings(run.result.settings), progress) };
}

/** A change of the terms alone needs no new replay. */
function restated(current: OpenCase, settings: Settings, progress: ReportProgress): AuditRun | undefined {
  const terms = termsInForce(claimTermsOf(current.file));
  const saved = current.file.runs().findLast((entry) => {
    const result = current.resultOf(entry);
    const isAlike = result.version === VERSION && canonicalJson(result.settings) === canonicalJson(settings);
    return isAlike && entry.dataDigest === current.file.dataDigest() && !current.hasTermsOf(result);
  });
  return saved && underTerms(loadRun(current.file, saved.id), current.log(settings, progress), terms, progress);
}

export const RUN_CALLS = {
  /** Runs the whole audit under the saved settings, and saves it as a run. One without a name is automatic. */
  audit: call({
    given: z.strictObject({ name: shortText.optional(), language: shortText.default(ENGLISH.code) }),
    async run({ name, language }, context) {
      const { progress } = context;
      const current = writableCase(context);
      const settings = current.isSample ? { ...current.settings, replay: null } : current.settings;
      measureAhead(current, settings, progress);
      const run = restated(current, settings, progress) ?? (await auditCase(current, settings, { progress }));
      const runName = name ?? newRunName(settings, current.file.runs(), wordsIn({ language: findLanguage(language) }));
      const runId = await saveShareableRun(current, run, runName, { progress });
      if (name === undefined) markAutomatic(current.file, runId);
      return { runId, result: run.result, state: current.state() };
    },
  }),

  loadRun: call({ given: savedRun, run: ({ runId }, { workspace }) => loadResult(workspace.current.file, runId) }),

  renameRun: call({
    given: savedRun.extend({ name: shortText }),
    cancellable: false,
    run({ runId, name }, { workspace: { current } }) {
      current.file.renameRun(runId, name);
      keepRun(current.file, runId);
      return current.state();
    },
  }),

  deleteRun: call({
    given: savedRun,
    cancellable: false,
    run({ runId }, { workspace: { current } }) {
      current.file.deleteRun(runId);
      return current.state();
    },
  }),

  /** Refused for a run whose data has changed. */
  viewPeriod: call({
    given: savedRun.extend({ period }),
    run({ runId, period }, context) {
      const { run, loaded } = runWithLog(runId, context);
      return viewPeriod(loaded.log, run, period);
    },
  }),

  /** Replays over a range of weights under the saved settings, and saves the curve in place of the last. */
  runTradeoff: call({
    given: z.strictObject({ points: z.int().min(2).max(MOST_TRADEOFF_POINTS).optional() }),
    async run({ points }, context) {
      const { progress } = context;
      const current = writableCase(context);
      const { settings } = current;
      const tradeoff = await runTradeoff(current.log(settings, progress), settings, { progress, points });
      current.saveTradeoff(tradeoff);
      return { tradeoff, state: current.state() };
    },
  }),

  loadTradeoff: call({
    given: nothing,
    run: (_, { workspace }) => workspace.current.savedTradeoff()?.tradeoff ?? null,
  }),

  /** Computes a saved run again from the case's rows, and compares the digests. */
  verify: call({
    given: savedRun,
    run: ({ runId }, { workspace, progress }) => verifyCase(workspace.current.file, { runId, progress }),
  }),
};
