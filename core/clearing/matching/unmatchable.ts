import { InputError } from '../../common/errors.ts';
import { countOf } from '../../common/text.ts';
import { undefinedObjective } from '../objective/evaluate.ts';
import type { PeriodSummary } from '../objective/period-summary.ts';
import { Matcher } from './matcher.ts';

const MOST_JOBS_NAMED = 10;

/** Says why the usable pairs hold no assignment. Jobs are named by their index. */
export function explainUnmatchable({ period, jobCount, jobOf }: PeriodSummary): InputError {
  const matcher = new Matcher(jobCount, period.utility.length, jobOf, period.pairs.driver);
  if (matcher.solve(Array.from(jobOf.keys()), new Float64Array(jobOf.length)) < Infinity) return undefinedObjective();
  const jobs = matcher.crowdedJobs.sort((first, second) => first - second);
  if (jobs.length === 1) return new InputError(`No available driver can take job ${jobs[0]} (counting from 0).`);
  const list = jobs.slice(0, MOST_JOBS_NAMED).join(', ') + (jobs.length > MOST_JOBS_NAMED ? ', …' : '');
  return new InputError(
    `${countOf(jobs.length, 'job')} (${list}, counting from 0) have only ` +
      `${countOf(jobs.length - 1, 'available driver')} between them, and a driver takes one job at most.`,
  );
}
