import { z } from 'zod';
import type { AuditResult, Tradeoff } from '../../audit/result.ts';
import type { AuditRun } from '../../audit/run.ts';
import { loadResult } from '../../audit/saved-runs.ts';
import { assignmentRows, driverRows } from '../../audit/tables.ts';
import type { Log } from '../../common/log.ts';
import { withWords, type Worded } from '../../common/messages/words.ts';
import { csvChunks, groupRows } from '../../report/csv.ts';
import { protectForSharing } from '../../report/protect.ts';
import { curveFits } from '../../case/comparing.ts';
import { measureAfresh } from '../audit/measures.ts';
import { runWithLog } from '../audit/runs.ts';
import { call, fileCall, position, type Context, type FileContent } from '../declare.ts';

const subject = z.strictObject({
  /** Null means the measures alone, under the case's present settings. */
  runId: position.nullable(),
  /** Adds the saved trade-off curve to the PDF, provided that it rests on the same data and settings. */
  withTradeoff: z.boolean().optional(),
});
const kind = z.enum(['pdf', 'json', 'groups', 'drivers', 'assignments']);

/** What a report or an export is about. */
export type ReportSubject = z.output<typeof subject>;
export type ExportKind = z.output<typeof kind>;

const FILE_NAMES: Record<ExportKind, string> = {
  pdf: 'audit.pdf',
  json: 'audit.json',
  groups: 'groups.csv',
  drivers: 'drivers.csv',
  assignments: 'assignments.csv',
};

async function resultFor({ runId }: ReportSubject, context: Context): Promise<Worded<AuditResult>> {
  return withWords(runId === null ? await measureAfresh(context) : loadResult(context.workspace.current.file, runId));
}

async function rowsFor({ runId }: ReportSubject, context: Context): Promise<[Log, AuditRun]> {
  if (runId !== null) {
    const { log, run } = runWithLog(runId, context);
    return [log, run];
  }
  const result = await measureAfresh(context);
  return [context.workspace.current.log(result.settings, context.progress).log, { result, replays: null }];
}

/** A curve from other data or settings would put figures in the report that contradict the rest. */
function matchingTradeoff(
  { runId }: ReportSubject,
  result: Worded<AuditResult>,
  context: Context,
): Tradeoff | undefined {
  const { current } = context.workspace;
  const saved = current.savedTradeoff();
  const dataDigest = runId === null ? current.file.dataDigest() : current.file.loadRun(runId).dataDigest;
  const settings = runId === null ? current.settings : result.settings;
  return saved?.dataDigest === dataDigest && curveFits(saved.tradeoff, settings) ? saved.tradeoff : undefined;
}

async function pdfFor(subject: ReportSubject, context: Context): Promise<Uint8Array> {
  const { details } = context.workspace.current;
  const result = await resultFor(subject, context);
  const tradeoff = subject.withTradeoff ? matchingTradeoff(subject, result, context) : undefined;
  context.progress({ stage: 'Laying out the report', fraction: null });
  // The PDF libraries are slow to load, and a case opens without them.
  const { renderPdf } = await import('../../report/pdf/render.ts');
  return renderPdf({ result, details, tradeoff });
}

const EXPORTS: Record<ExportKind, (subject: ReportSubject, context: Context) => Promise<FileContent>> = {
  pdf: pdfFor,
  json: async (subject, context) =>
    `${JSON.stringify(protectForSharing(await resultFor(subject, context)), null, 2)}\n`,
  groups: async (subject, context) => csvChunks(groupRows(await resultFor(subject, context))),
  drivers: async (subject, context) => csvChunks(driverRows(...(await rowsFor(subject, context)))),
  assignments: async (subject, context) => csvChunks(assignmentRows(...(await rowsFor(subject, context)))),
};

export const EXPORT_CALLS = {
  previewPdf: call({
    given: subject,
    run: async (given, context) => ({ base64: Buffer.from(await pdfFor(given, context)).toString('base64') }),
  }),

  /** `assignments` needs a run with a replay. */
  exportReport: fileCall({
    given: subject.extend({ kind }),
    fileName: ({ kind }, { workspace }) => workspace.nameAfterCase(FILE_NAMES[kind]),
    content: ({ kind, ...about }, context) => EXPORTS[kind](about, context),
  }),
};
