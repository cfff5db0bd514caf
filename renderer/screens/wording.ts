/** The present findings, arranged as answers. The report does not yet draw what gives null here. */
import { findingsOf as plainFindings, type Findings } from '../../core/report/findings.ts';
import type { ReportResult } from '../../core/report/result.ts';

export { gapsChart as payChart } from '../../core/report/charts/gaps.ts';
export { attributionTable as gapsByWorldTable } from '../../core/report/tables/replay.ts';

type Answers = Record<string, { headline: string; sentences: string[] }>;

export function findingsOf(
  result: ReportResult,
  position: number,
): Findings & { answers: Answers; disclaimer: string } {
  const findings = plainFindings(result, position);
  const gap = { headline: findings.headline, sentences: findings.paySentences };
  const replay = { headline: findings.headline, sentences: findings.replaySentences };
  const answers = { gap, causes: replay, fairDispatch: replay, money: gap, nextSteps: gap };
  return { ...findings, answers, disclaimer: findings.caution };
}

const none = (): null => null;
const empty = (): [] => [];
export {
  none as causesChart,
  none as decisionsTable,
  none as evidenceOf,
  none as moneyChart,
  none as moneyTable,
  none as ridersTable,
  none as treatmentTable,
  empty as matchCharts,
  empty as missingFiles,
};
