import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { runAudit } from '../../core/audit/run.ts';
import { writeFileAtomically } from '../../core/common/atomic-file.ts';
import { withWords } from '../../core/common/messages/words.ts';
import { setAsideRows } from '../../core/log/account/set-aside.ts';
import { csvChunks } from '../../core/report/csv.ts';
import { exposesSmallGroup, protectForSharing } from '../../core/report/protect.ts';
import { addCaseOptions, keepRun, withCase, type CaseFlags } from '../case-flags.ts';
import { describeAudit, tellWarnings } from '../describe.ts';
import { tablePaths, writePdf, writeTables } from '../exports.ts';
import { emit, tell } from '../output.ts';

export type AuditFlags = CaseFlags & { csv?: string; setAside?: string; forSharing?: boolean };

export function register(program: Command): void {
  addCaseOptions(program.command('audit').description('measure pay by group, and replay the log under fair dispatch'))
    .option('--for-sharing', 'withhold from the JSON any total from which a small group could be worked out')
    .option('--csv <folder>', 'write tables of groups, drivers under pseudonyms, and assignments')
    .option('--set-aside <file>', 'write the rows that were set aside, with their lines and reasons')
    .optionsGroup('The replay:')
    .option('--no-replay', 'measure the log only')
    .action(audit);
}

export async function audit(flags: AuditFlags): Promise<void> {
  const tables = flags.csv !== undefined && existsSync(flags.csv) ? tablePaths(flags.csv) : [];
  const result = await withCase(flags, [flags.setAside, ...tables], async (work) => {
    const { current, loaded, settings, progress } = work;
    if (flags.setAside) await writeFileAtomically(flags.setAside, csvChunks(setAsideRows(current.file, loaded)));
    const run = await runAudit(loaded, settings, { progress, threads: flags.threads });
    keepRun(work, run);
    if (flags.pdf) await writePdf(flags.pdf, work, run.result);
    if (flags.csv) await writeTables(flags.csv, work, run);
    return withWords(run.result);
  });
  tellWarnings(result);
  if (flags.json && !flags.forSharing && exposesSmallGroup(result)) {
    tell("Warning: a small group's pay can be worked out from this JSON. Add --for-sharing before you pass it on.");
  }
  await emit(flags, flags.forSharing ? protectForSharing(result) : result, () =>
    [describeAudit(result), ...(flags.pdf ? [`Report: ${flags.pdf}`] : [])].join('\n'),
  );
}
