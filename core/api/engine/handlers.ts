import type { Worded } from '../../common/messages/words.ts';
import * as cases from './cases.ts';
import * as data from './data.ts';
import { driversToCheck } from './drivers-to-check.ts';
import { account, measure } from './measures.ts';
import * as reports from './reports.ts';
import { deleteRun, loadRun, loadTradeoff, renameRun, replay, runTradeoff, verify, viewPeriod } from './runs.ts';
import type { Context } from './workspace.ts';

const runs = { deleteRun, loadRun, loadTradeoff, renameRun, replay, runTradeoff, verify, viewPeriod };

/** The engine's own calls. They take paths, so only the host may make them. */
const HANDLERS = { ...cases, ...data, account, driversToCheck, measure, ...runs, ...reports };

export type EngineCallName = keyof typeof HANDLERS;
export type EngineArguments<Name extends EngineCallName> = Parameters<(typeof HANDLERS)[Name]>[0];
export type EngineResult<Name extends EngineCallName> = Worded<Awaited<ReturnType<(typeof HANDLERS)[Name]>>>;

/** These change the open case or its data, which every other call may assume to stay as they are while it runs. */
export const RUNS_ALONE: ReadonlySet<EngineCallName> = new Set([
  'createCase',
  'openCase',
  'openSample',
  'resume',
  'closeCase',
  'importFiles',
  'removeSource',
] as const);

export function handle(name: EngineCallName, given: unknown, context: Context): unknown {
  return HANDLERS[name](given as never, context);
}
