import type { AuditResult, Tradeoff } from '../../audit/result.ts';
import type { AuditRun } from '../../audit/run.ts';
import { assignmentRows, driverRows } from '../../audit/tables.ts';
import type { Log } from '../../common/log.ts';
import { withWords, type Worded } from '../../common/messages/words.ts';
import { csvChunks, groupRows } from '../../report/csv.ts';
import { protectForSharing } from '../../report/protect.ts';
import type { ExportKind, ReportSubject } from '../calls.ts';
import { curveFits } from '../../case/comparing.ts';
import { measureAfresh } from './measures.ts';
import { loadRun, runWithLog } from './runs.ts';
import type { Context } from './workspace.ts';
import { writeExport } from './write-export.ts';

type Content = string | Uint8Array | Iterable<string>;

async function resultFor({ runId }: ReportSubject, context: Context): Promise<Worded<AuditResult>> {
  return withWords(runId === null ? await measureAfresh(context) : loadRun({ runId }, context));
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

const EXPORTS: Record<ExportKind, (subject: ReportSubject, context: Context) => Promise<Content>> = {
  pdf: pdfFor,
  json: async (subject, context) =>
    `${JSON.stringify(protectForSharing(await resultFor(subject, context)), null, 2)}\n`,
  groups: async (subject, context) => csvChunks(groupRows(await resultFor(subject, context))),
  drivers: async (subject, context) => csvChunks(driverRows(...(await rowsFor(subject, context)))),
  assignments: async (subject, context) => csvChunks(assignmentRows(...(await rowsFor(subject, context)))),
};

export async function previewPdf(subject: ReportSubject, context: Context): Promise<{ base64: string }> {
  return { base64: Buffer.from(await pdfFor(subject, context)).toString('base64') };
}

export async function writeReport(
  { kind, path, ...subject }: ReportSubject & { kind: ExportKind; path: string },
  context: Context,
): Promise<void> {
  await writeExport(path, await EXPORTS[kind](subject, context), context);
}
