import { availableParallelism } from 'node:os';
import { setImmediate as nextTurn, setTimeout as delay } from 'node:timers/promises';
import workerpool from 'workerpool';
import { InputError } from '../common/errors.ts';
import { threadScript } from '../common/installation.ts';
import { sharedFloats } from '../common/log.ts';
import { isMessage } from '../text/message.ts';
import type { Work } from './work.ts';

const REPORT_EVERY_MS = 100;
/** Each replay under way holds columns as long as the log, so long logs run on fewer threads. */
const MOST_TRIPS_UNDER_WAY = 20_000_000;

/** Gives `work` a pool with `threads` threads, by default one for each processor core, and stops them afterwards. */
export async function withPool<Result>(
  { threads, trips }: { threads?: number; trips: number },
  work: (pool: Pool) => Promise<Result>,
): Promise<Result> {
  const affordable = Math.max(2, Math.floor(MOST_TRIPS_UNDER_WAY / trips));
  const pool = new Pool(threads ?? Math.min(availableParallelism(), affordable));
  try {
    return await work(pool);
  } finally {
    await pool.close();
  }
}

/**
 * Does work on other threads, in the order in which it is asked for. One pool serves a whole audit, because a new thread
 * spends about a second compiling. Pieces of work share nothing, so the number of threads cannot change an outcome.
 */
export class Pool {
  /** A thread is handed its work once it has said that it is ready, which a busy caller would not hear. */
  readonly started: Promise<unknown>;
  /** Null with one thread: `waitFor` then does the work on the calling thread. */
  private readonly workers: workerpool.Pool | null;
  private readonly inTurn: ((report: () => void) => void)[] = [];
  private readonly shares: { effort: number; done: Float64Array }[] = [];

  constructor(threads: number) {
    this.workers =
      threads > 1 ? workerpool.pool(threadScript('pool'), { maxWorkers: threads, workerType: 'thread' }) : null;
    this.started = Promise.resolve(this.workers?.exec('methods'));
    this.started.catch(() => undefined);
  }

  /**
   * `keep` gets the output as it arrives, so that large ones need not all be held. `effort` is the work's weight in the
   * progress. The answer need not be awaited at once, or at all.
   */
  run<Input, Output, Kept>(
    work: Work<Input, Output>,
    input: Input,
    keep: (output: Output) => Kept,
    effort = 0,
  ): Promise<Kept> {
    const done = sharedFloats(1);
    this.shares.push({ effort, done });
    const answer = new Promise<Output>((resolve, reject) => {
      if (this.workers) return void this.workers.exec(work.name, [input, done]).then(resolve, reject);
      const onProgress = (report: () => void) => (fraction: number) => {
        done[0] = fraction;
        report();
      };
      this.inTurn.push((report) => resolve(work.run(input, onProgress(report))));
    }).then((output) => {
      done[0] = 1;
      return keep(output);
    }, restoreError);
    answer.catch(() => undefined);
    return answer;
  }

  /** `onProgress` gets the share that is done of all the work so far, and may throw to give up. */
  async waitFor<Answer>(answer: Promise<Answer>, onProgress: (fraction: number) => void): Promise<Answer> {
    const report = (): void => onProgress(this.shareDone());
    const isAnswered = answer.then(() => true);
    isAnswered.catch(() => undefined);
    do {
      report();
      this.inTurn.shift()?.(report);
    } while (!(await Promise.race([isAnswered, this.workers ? delay(REPORT_EVERY_MS) : nextTurn()])));
    return answer;
  }

  async close(): Promise<void> {
    await this.workers?.terminate(true);
  }

  private shareDone(): number {
    const total = this.shares.reduce((sum, { effort }) => sum + effort, 0);
    return this.shares.reduce((sum, { effort, done }) => sum + effort * done[0], 0) / (total || 1);
  }
}

/** An error keeps its fields between threads, but not its class. */
function restoreError(error: Error & { fault?: unknown }): never {
  throw isMessage(error.fault) ? new InputError(error.fault) : error;
}
