import { availableParallelism } from 'node:os';
import { setTimeout as delay } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { InputError } from '../common/errors.ts';
import { threadScript } from '../common/installation.ts';
import { sharedFloats, sharedIntegers } from '../common/log.ts';
import { DISPATCHERS } from './dispatchers/registry.ts';
import type { Market } from './market.ts';
import { runTask, type ReplayOutcome, type ReplayTask } from './task.ts';
import type { ThreadReply, ThreadRequest } from './thread.ts';

interface TaskList extends ThreadRequest {
  efforts: number[];
  onOutcome: (outcome: ReplayOutcome, position: number) => void;
}

const REPORT_EVERY_MS = 100;
/** Each replay under way holds columns as long as the log, so long logs run on fewer threads. */
const MOST_TRIPS_UNDER_WAY = 20_000_000;

/** Gives `work` a pool with `threads` threads, by default one for each processor core, and stops them afterwards. */
export async function withReplayPool<Result>(
  { threads, trips }: { threads?: number; trips: number },
  work: (pool: ReplayPool) => Promise<Result>,
): Promise<Result> {
  const affordable = Math.max(2, Math.floor(MOST_TRIPS_UNDER_WAY / trips));
  const pool = new ReplayPool(threads ?? Math.min(availableParallelism(), affordable));
  try {
    return await work(pool);
  } finally {
    await pool.close();
  }
}

/**
 * Replays tasks on worker threads while the caller does other work. One pool serves a whole audit, because a new
 * thread spends about a second compiling. Tasks share nothing, so the number of threads cannot change an outcome.
 */
export class ReplayPool {
  private readonly threads: number;
  private readonly workers: Worker[] = [];
  /** Added since the last `finish`. */
  private lists: TaskList[] = [];
  private unfinished = 0;
  private failure: Error | null = null;
  private wake = (): void => undefined;

  /** With 1 there is no worker: `finish` does the work on the calling thread. */
  constructor(threads: number) {
    this.threads = threads;
  }

  /** `onOutcome` gets each outcome as it arrives, so that large ones need not all be kept. */
  add(market: Market, tasks: ReplayTask[], onOutcome: TaskList['onOutcome']): void {
    const efforts = tasks.map((task) => DISPATCHERS[task.dispatcher.name].effort * market.trips.count);
    const request: ThreadRequest = {
      list: this.lists.length,
      market,
      tasks,
      // The slowest go first, so that the others fill in around them.
      order: [...tasks.keys()].sort((first, second) => efforts[second] - efforts[first]),
      taken: sharedIntegers(1),
      done: sharedFloats(tasks.length),
    };
    this.lists.push({ ...request, efforts, onOutcome });
    if (this.threads === 1) return;
    this.unfinished += tasks.length;
    while (this.workers.length < Math.min(this.threads, this.unfinished)) this.startWorker();
    for (const worker of this.workers) worker.postMessage(request);
  }

  /** Waits for every task added so far. `onProgress` gets the share of them that is done, and may throw to give up. */
  async finish(onProgress: (fraction: number) => void): Promise<void> {
    const report = (): void => onProgress(this.shareDone());
    report();
    if (this.threads === 1) for (const list of this.lists) runInTurn(list, report);
    while (this.unfinished > 0 && !this.failure) {
      await Promise.race([delay(REPORT_EVERY_MS), new Promise<void>((resolve) => (this.wake = resolve))]);
      report();
    }
    if (this.failure) throw this.failure;
    this.lists = [];
  }

  async close(): Promise<void> {
    await Promise.all(this.workers.map((worker) => worker.terminate()));
  }

  private startWorker(): void {
    const worker = new Worker(threadScript('replay'));
    worker.on('error', (error: Error) => (this.failure ??= error));
    worker.on('message', (reply: ThreadReply) => {
      try {
        if ('fault' in reply) throw new InputError(reply.fault);
        this.lists[reply.list].onOutcome(reply.outcome, reply.position);
      } catch (error) {
        this.failure ??= error as Error;
      }
      if (--this.unfinished === 0) this.wake();
    });
    this.workers.push(worker);
  }

  private shareDone(): number {
    let [total, finished] = [0, 0];
    for (const { efforts, done } of this.lists) {
      for (let task = 0; task < efforts.length; task++) {
        total += efforts[task];
        finished += efforts[task] * done[task];
      }
    }
    return total > 0 ? finished / total : 1;
  }
}

function runInTurn({ market, tasks, done, onOutcome }: TaskList, report: () => void): void {
  tasks.forEach((task, position) => {
    const outcome = runTask(market, task, (fraction) => {
      done[position] = fraction;
      report();
    });
    onOutcome(outcome, position);
  });
}
