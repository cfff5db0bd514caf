import { Worker } from 'node:worker_threads';
import { threadScript } from '../common/installation.ts';
import type { EngineRequest, FromEngine, StartEngine } from './messages.ts';

/** A busy thread reads no messages, so what must reach it at once goes through shared memory. */
type Flag = Int32Array;

export interface ThreadData {
  /** Counts the requests that the thread has been sent and has not yet read. */
  waiting: Flag;
}

export interface ThreadRequest extends Omit<EngineRequest, 'cancelled'> {
  cancelled: Flag;
}

function newFlag(): Flag {
  return new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
}

/** Runs the engine on a thread of its own, so that the caller's thread stays free to cancel its work. */
export const startEngineThread: StartEngine = ({ onMessage, onExit }) => {
  const workerData: ThreadData = { waiting: newFlag() };
  const worker = new Worker(threadScript('engine'), { workerData });
  const cancelFlags = new Map<number, Flag>();

  worker.on('message', (message: FromEngine) => {
    if ('outcome' in message) cancelFlags.delete(message.id);
    onMessage(message);
  });
  worker.on('error', (error: Error) => process.stderr.write(`Fairclear's engine failed: ${error.stack}\n`));
  worker.on('exit', onExit);

  return {
    send(message) {
      if ('cancel' in message) {
        const flag = cancelFlags.get(message.cancel);
        if (flag) Atomics.store(flag, 0, 1);
        return;
      }
      const request: ThreadRequest = { ...message, cancelled: newFlag() };
      if (message.cancelled) Atomics.store(request.cancelled, 0, 1);
      cancelFlags.set(request.id, request.cancelled);
      Atomics.add(workerData.waiting, 0, 1);
      worker.postMessage(request);
    },
    kill: () => void worker.terminate(),
  };
};
