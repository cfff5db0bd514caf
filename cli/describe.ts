import type { AuditResult } from '../core/audit/result.ts';
import type { Worded } from '../core/common/messages/words.ts';
import { findingsOf } from '../core/report/findings.ts';
import { groupTable } from '../core/report/tables/groups.ts';
import { worldsTable } from '../core/report/tables/replay.ts';
import type { Table } from '../core/report/tables/table.ts';
import { tell, textTable } from './output.ts';

export function describeTable({ title, columns, rows }: Table): string {
  return `${title}\n${textTable([columns.map(({ heading }) => heading), ...rows])}`;
}

/** The finding and its main tables, for a terminal. */
export function describeAudit(result: Worded<AuditResult>): string {
  const { scope, headline, sentences, caution } = findingsOf(result);
  const tables = result.worlds.logged.groupings.map((_, position) => groupTable(result, position));
  return [
    `${result.data.synthetic ? 'Synthetic data: ' : ''}${scope}`,
    `${headline}.`,
    [...sentences, caution].join('\n'),
    ...[...tables, worldsTable(result)].filter((table) => table !== null).map(describeTable),
    `Digest: ${result.digest}`,
  ].join('\n\n');
}

export function tellWarnings(result: Worded<AuditResult>): void {
  const { data, settings } = result;
  for (const warning of new Set([...data.warnings, ...findingsOf(result).warnings])) tell(`Warning: ${warning}`);
  if (settings.groupBy.length === 0 && data.attributes.length > 0) {
    tell(`To compare groups, add --group-by with one of: ${data.attributes.map(({ name }) => name).join(', ')}.`);
  }
}
