import * as z from 'zod';
import { loadResult } from '../../audit/saved-runs.ts';
import { keepRun } from '../../case/automatic-runs.ts';
import { auditCase } from '../../case/claims.ts';
import { curveFits } from '../../case/comparing.ts';
import { refusalBefore } from '../../case/exports/history.ts';
import { clear, contentOf, type Order } from '../../case/exports/make.ts';
import { prepare, type Prepared, prepareSaved, saveShareableRun } from '../../case/exports/prepare.ts';
import { findLanguage } from '../../common/languages.ts';
import { EXPORT_KINDS, EXPORTS } from '../../documents/exports.ts';
import { newRunName } from '../../questions/fair-dispatch/run-names.ts';
import type { Tradeoff } from '../../replay/worlds/types.ts';
import { ENGLISH, fileNameIn } from '../../text/language.ts';
import { wordsIn } from '../../text/words.ts';
import { runWithLog } from '../audit/runs.ts';
import { call, type Context, fileCall, position, shortText } from '../declare.ts';

const subject = z.strictObject({
  /** Null means an audit without the replay, under the case's present settings. */
  runId: position.nullable(),
  /** Adds the saved trade-off curve to the PDF, provided that it rests on the same data and settings. */
  withTradeoff: z.boolean().optional(),
  language: shortText.optional(),
});
const withKind = subject.extend({ kind: z.enum(EXPORT_KINDS) });

/** What a report or an export is about. */
export type ReportSubject = z.output<typeof subject>;

/** A curve from other data, other settings or another release would put figures in the report that contradict the rest. */
function matchingTradeoff(runId: number, { workspace: { current } }: Context): Tradeoff | undefined {
  const saved = current.savedTradeoff();
  const isOfSameData = saved?.dataDigest === current.file.loadRun(runId).dataDigest;
  const { version, settings } = loadResult(current.file, runId);
  return isOfSameData && (saved.version ?? '0.2.0') === version && curveFits(saved.tradeoff, settings)
    ? saved.tradeoff
    : undefined;
}

/** `keep` makes sure that the case holds the run for good, so that whatever was made from it can be verified. */
async function orderFor(
  { runId, withTradeoff, language }: ReportSubject,
  context: Context,
): Promise<Order & { keep: () => Promise<void> }> {
  const {
    workspace: { current },
    progress,
  } = context;
  const words = wordsIn({ language: findLanguage(language ?? ENGLISH.code), surface: 'window' });
  const common = { details: current.details, words, progress };
  if (runId !== null) {
    const own = (): ReturnType<typeof runWithLog> => runWithLog(runId, context);
    const tradeoff = withTradeoff ? matchingTradeoff(runId, context) : undefined;
    return {
      ...common,
      own,
      tradeoff,
      prepared: () => prepareSaved(current, runId, { progress }),
      keep: async () => keepRun(current.file, runId),
    };
  }
  const settings = { ...current.settings, replay: null };
  const loaded = current.log(settings, progress);
  const run = await auditCase(current, settings, { progress });
  const prepared: Prepared = await prepare(current, run, { progress });
  const keep = async (): Promise<void> => {
    const runs = current.file.runs();
    const same = runs.find((saved) => current.resultOf(saved).digest === run.result.digest);
    if (same) keepRun(current.file, same.id);
    else if (!current.file.readOnly)
      await saveShareableRun(current, run, newRunName(settings, runs, words), { progress, prepared });
  };
  return { ...common, own: () => ({ run, loaded }), prepared: async () => prepared, keep };
}

export const EXPORT_CALLS = {
  previewPdf: call({
    given: withKind,
    async run({ kind, ...about }, context) {
      const content = await contentOf(context.workspace.current, kind, await orderFor(about, context));
      return { base64: Buffer.from(content as Uint8Array).toString('base64') };
    },
  }),

  /** The tables and data that a run can give. */
  listExports: call({
    given: subject,
    run({ runId }, { workspace: { current } }) {
      const result = runId === null ? null : loadResult(current.file, runId);
      return EXPORT_KINDS.flatMap((kind) => {
        const entry = EXPORTS[kind];
        const needsMore = entry.holds === 'drivers' && entry.isPossible && !(result && entry.isPossible({ result }));
        const { listed, fileName, holds } = entry;
        return listed && !needsMore ? { ...listed, kind, fileName, isConfidential: holds === 'drivers' } : [];
      });
    },
  }),

  /** Whom an export would leave out, and why it would be refused. */
  checkExport: call({
    given: withKind,
    async run({ kind, ...about }, context) {
      if (EXPORTS[kind].holds !== 'figures') return { hidden: null, refusal: null };
      const { result, footprint } = await (await orderFor(about, context)).prepared();
      return { hidden: result.withheld?.overall ?? null, refusal: refusalBefore(context.workspace.current, footprint) };
    },
  }),

  exportReport: fileCall({
    given: withKind.extend({ evenIfUnsafe: z.boolean().default(false) }),
    fileName({ kind, language = ENGLISH.code }, { workspace }) {
      const { fileName, holds } = EXPORTS[kind];
      const name = /\.(pdf|zip)$/.test(fileName)
        ? fileNameIn(findLanguage(language)?.code ?? ENGLISH.code, fileName)
        : fileName;
      return workspace.nameAfterCase(holds === 'drivers' ? `confidential ${name}` : name);
    },
    async content({ kind, evenIfUnsafe, ...about }, context) {
      const { current } = context.workspace;
      const order = await orderFor(about, context);
      const record = await clear(current, [kind], order, evenIfUnsafe);
      const content = await contentOf(current, kind, order);
      record();
      await order.keep();
      return content;
    },
  }),
};
