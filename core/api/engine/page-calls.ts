import * as z from 'zod';
import { InputError } from '../../common/errors.ts';
import { message } from '../../text/message.ts';
import type { ReportProgress } from '../../common/progress.ts';
import { refuseToReplace } from '../../common/protected-files.ts';
import { DISTRICT_CALLS } from '../audit/districts.ts';
import { MEASURE_CALLS } from '../audit/measures.ts';
import { RUN_CALLS } from '../audit/runs.ts';
import { SETTINGS_CALLS } from '../audit/settings.ts';
import { CLAIMS_CALLS } from '../claims/calls.ts';
import { DATA_CALLS } from '../data/calls.ts';
import type { Call, Context, FileCall } from '../declare.ts';
import { EXPORT_CALLS } from '../exports/calls.ts';
import { TRUST_CALLS } from '../trust/calls.ts';
import type { Workspace } from './workspace.ts';
import { writeExport } from './write-export.ts';
import { parseWith } from '../../common/parse-with.ts';

/** Every feature's calls. The host knows none of them, so it loads none of their code. */
export const PAGE_CALLS = {
  ...DATA_CALLS,
  ...SETTINGS_CALLS,
  ...MEASURE_CALLS,
  ...RUN_CALLS,
  ...DISTRICT_CALLS,
  ...TRUST_CALLS,
  ...CLAIMS_CALLS,
  ...EXPORT_CALLS,
};

const DECLARATIONS = new Map<string, Call | FileCall>(Object.entries(PAGE_CALLS));
const nameSchema = z.enum([...DECLARATIONS.keys()]);

/** A call from the page, as the host passes it on. Only `name` and `given` come from the page. */
export interface PageRequest {
  name: string;
  given: unknown;
  /** By handle, the files that `given` names and the user has chosen. */
  paths: Record<string, string>;
  /** Where to save the file, once the user has said. */
  destination?: string;
}

/** With `saveAs`, the host asks the user for a place, and sends the request again with its `destination`. */
export type PageAnswer = { result: unknown } | { saveAs: string };

export function declarationOf(name: string): Call | FileCall | undefined {
  return DECLARATIONS.get(name);
}

export async function pageCall(
  { name, given, paths, destination }: PageRequest,
  { workspace, progress }: { workspace: Workspace; progress: ReportProgress },
): Promise<PageAnswer> {
  const declared = declarationOf(parseWith(nameSchema, name)) as Call | FileCall;
  const checked = parseWith(declared.given, given);
  const context: Context = {
    workspace,
    progress,
    pathOf(handle) {
      if (!Object.hasOwn(paths, handle)) throw new InputError(message('session.file-not-chosen'));
      return paths[handle];
    },
  };
  if ('run' in declared) return { result: await declared.run(checked, context) };
  if (destination === undefined) return { saveAs: await declared.fileName(checked, context) };
  if (workspace.holds(destination)) throw new InputError(message('session.name-of-open-case', { path: destination }));
  refuseToReplace(destination, [...workspace.protectedFiles(), ...Object.values(paths).map((path) => ({ path }))]);
  await writeExport(destination, await declared.content(checked, context), context);
  return { result: null };
}
