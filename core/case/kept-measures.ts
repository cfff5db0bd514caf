import * as z from 'zod';
import type { AuditResult } from '../audit/result.ts';
import { measureLog } from '../audit/run.ts';
import { InputError } from '../common/errors.ts';
import { VERSION } from '../common/installation.ts';
import type { ReportProgress } from '../common/progress.ts';
import type { Settings } from '../common/settings.ts';
import { makesGroups } from './attributes.ts';
import { measuresKey } from './comparing.ts';
import type { OpenCase } from './open-case.ts';
import { message } from '../text/message.ts';

/** Under this key the case keeps its latest measures, so that it can show them without loading a trip. */
const CACHE_KEY = 'measures';
const MOST_KEPT = 8;
const MOST_MEASURED_AHEAD = 4;
/** Fewer trips than this load in well under a second. */
const SLOW_TO_LOAD = 250_000;

const cacheSchema = z.object({
  dataDigest: z.string(),
  results: z.array(z.looseObject({ version: z.string(), settings: z.looseObject({}), data: z.looseObject({}) })),
});

function keptResults({ file }: OpenCase): AuditResult[] {
  const cached = file.get(CACHE_KEY);
  if (cacheSchema.safeParse(cached).data?.dataDigest !== file.dataDigest()) return [];
  return (cached as { results: AuditResult[] }).results.filter(({ version }) => version === VERSION);
}

export function keepMeasures(current: OpenCase, result: AuditResult): void {
  const results = [result, ...keptResults(current)].slice(0, MOST_KEPT);
  try {
    current.file.set(CACHE_KEY, { dataDigest: current.file.dataDigest(), results });
  } catch (error) {
    // A read-only case or a full disk only means computing it again next time.
    if (!(error instanceof InputError)) throw error;
  }
}

/** What this version has already computed from the case's present data. Runs come first: they can be verified. */
function* knownResults(current: OpenCase): Generator<AuditResult> {
  const dataDigest = current.file.dataDigest();
  for (const run of current.file.runs().reverse()) {
    if (run.dataDigest === dataDigest && current.resultOf(run).version === VERSION) yield current.resultOf(run);
  }
  yield* keptResults(current);
}

export function findKnown(
  current: OpenCase,
  settings: Settings,
  keyOf: (settings: Settings) => string,
): AuditResult | undefined {
  const key = keyOf(settings);
  for (const result of knownResults(current)) if (keyOf(result.settings) === key) return result;
}

/** While a large log is loaded, measures it by its other attributes too, so that whoever opens the case need not wait. */
export function measureAhead(
  current: OpenCase,
  settings: Settings,
  progress: ReportProgress,
  fewestTrips = SLOW_TO_LOAD,
): void {
  const loaded = current.log(settings, progress);
  if (loaded.log.trips.count < fewestTrips) return;
  const attributes = loaded.account.attributes.filter(makesGroups).slice(0, MOST_MEASURED_AHEAD);
  for (const [position, { name }] of attributes.entries()) {
    const other = { ...settings, groupBy: [[name]], reference: null, replay: null };
    if (measuresKey(other) === measuresKey(settings) || findKnown(current, other, measuresKey)) continue;
    progress({ stage: message('stage.measuring-other-attributes'), fraction: position / attributes.length });
    try {
      keepMeasures(current, measureLog(loaded, other));
    } catch (error) {
      // Whoever chooses that attribute will meet the same fault, and be told.
      if (!(error instanceof InputError)) throw error;
    }
  }
}
