import { parentPort, workerData } from 'node:worker_threads';
import { InputError } from '../common/errors.ts';
import type { Message } from '../common/messages/message.ts';
import type { Market } from './market.ts';
import { runTask, type ReplayOutcome, type ReplayTask } from './task.ts';

export interface ThreadData {
  market: Market;
  /** Per task: the share done, in shared memory. */
  done: Float64Array;
}

export interface ThreadRequest {
  task: ReplayTask;
  position: number;
}

/** An error loses its class between threads, so one that the user can mend travels as its message. */
export type ThreadReply = { outcome: ReplayOutcome } | { fault: Message };

const { market, done } = workerData as ThreadData;

function answer({ task, position }: ThreadRequest): ThreadReply {
  try {
    return { outcome: runTask(market, task, (fraction) => (done[position] = fraction)) };
  } catch (error) {
    if (error instanceof InputError) return { fault: error.fault };
    throw error;
  }
}

parentPort?.on('message', (request: ThreadRequest) => {
  const reply = answer(request);
  // Handed over, not shared: the garbage collector does not count shared memory, and dozens of replays would pile up.
  const columns: (Float64Array | Int32Array)[] = 'outcome' in reply ? Object.values(reply.outcome.dispatch) : [];
  parentPort?.postMessage(
    reply,
    columns.map(({ buffer }) => buffer as ArrayBuffer),
  );
});
