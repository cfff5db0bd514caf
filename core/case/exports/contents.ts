/** The contents of every file that is meant to be passed on. None can be made from the auditor's own result. */
import type { ReportDetails } from '../../common/settings.ts';
import { csvChunks, groupRows } from '../../report/csv.ts';
import type { ReportResult } from '../../report/result.ts';
import type { SharedResult, SharedTable, SharedTradeoff } from '../../sharing/types.ts';

export async function reportPdf(
  result: SharedResult,
  details: ReportDetails,
  tradeoff?: SharedTradeoff,
): Promise<Uint8Array> {
  // The PDF libraries are slow to load, and a case opens without them.
  const { renderPdf } = await import('../../report/pdf/render.ts');
  return renderPdf({ result: result as ReportResult, details, tradeoff });
}

export function resultJson(result: SharedResult): string {
  return `${JSON.stringify(result, null, 2)}\n`;
}

export function groupsCsv(result: SharedResult): Iterable<string> {
  return csvChunks(groupRows(result));
}

export function tableCsv(table: SharedTable): Iterable<string> {
  return csvChunks(table);
}
