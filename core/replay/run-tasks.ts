import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { InputError } from '../common/errors.ts';
import { threadScript } from '../common/installation.ts';
import { sharedFloats } from '../common/log.ts';
import { DISPATCHERS } from './dispatchers/registry.ts';
import type { Market } from './market.ts';
import { runTask, type ReplayOutcome, type ReplayTask } from './task.ts';
import type { ThreadData, ThreadReply, ThreadRequest } from './thread.ts';

export interface TaskOptions {
  /** By default, one for each processor core. With 1 the calling thread does the work. */
  threads?: number;
  /** Gets the share of all the work that is done. If it throws, the work stops. */
  onProgress: (fraction: number) => void;
  /** Gets each outcome as it arrives, so that large ones need not all be kept. */
  onOutcome: (outcome: ReplayOutcome, position: number) => void;
}

const REPORT_EVERY_MS = 100;
/** Each replay under way holds columns as long as the log, so long logs run on fewer threads. */
const MOST_TRIPS_UNDER_WAY = 20_000_000;

/** Replays each task. Tasks share nothing, so the number of threads cannot change an outcome. */
export async function runTasks(market: Market, tasks: ReplayTask[], options: TaskOptions): Promise<void> {
  const done = sharedFloats(tasks.length);
  const efforts = tasks.map((task) => DISPATCHERS[task.dispatcher.name].effort);
  const totalEffort = efforts.reduce((sum, effort) => sum + effort, 0);
  const report = (): void =>
    options.onProgress(efforts.reduce((sum, effort, position) => sum + effort * done[position], 0) / totalEffort);
  const affordable = Math.max(2, Math.floor(MOST_TRIPS_UNDER_WAY / market.trips.count));
  const threads = Math.min(options.threads ?? Math.min(availableParallelism(), affordable), tasks.length);

  report();
  if (threads > 1) return runOnThreads({ market, done }, tasks, efforts, threads, report, options.onOutcome);
  tasks.forEach((task, position) => {
    const outcome = runTask(market, task, (fraction) => {
      done[position] = fraction;
      report();
    });
    options.onOutcome(outcome, position);
  });
}

async function runOnThreads(
  workerData: ThreadData,
  tasks: ReplayTask[],
  efforts: number[],
  threads: number,
  report: () => void,
  onOutcome: TaskOptions['onOutcome'],
): Promise<void> {
  const workers = Array.from({ length: threads }, () => new Worker(threadScript('replay'), { workerData }));
  // The slowest go first, so that the others fill in around them.
  const queue = [...tasks.keys()].sort((first, second) => efforts[second] - efforts[first]);
  const work = async (worker: Worker): Promise<void> => {
    for (let position = queue.shift(); position !== undefined; position = queue.shift()) {
      const request: ThreadRequest = { task: tasks[position], position };
      worker.postMessage(request);
      const [reply] = (await once(worker, 'message')) as [ThreadReply];
      if ('fault' in reply) throw new InputError(reply.fault);
      onOutcome(reply.outcome, request.position);
    }
  };
  let timer: NodeJS.Timeout | undefined;
  const stopped = new Promise<never>((_, reject) => {
    timer = setInterval(() => {
      try {
        report();
      } catch (error) {
        reject(error);
      }
    }, REPORT_EVERY_MS);
  });
  try {
    await Promise.race([Promise.all(workers.map(work)), stopped]);
  } finally {
    clearInterval(timer);
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
