import { setFlagsFromString } from 'node:v8';
import { startEngineThread } from '../core/api/engine-thread.ts';
import type { ToEngine } from '../core/api/messages.ts';
import { V8_FLAGS } from '../core/common/v8-flags.ts';

// Chromium's `js-flags` switch does not reach a utility process.
setFlagsFromString(V8_FLAGS);

// The utility process only passes messages on. The work is done on a thread, so a cancellation is heard at once.
const engine = startEngineThread({
  onMessage: (message) => process.parentPort.postMessage(message),
  onExit: () => process.exit(1),
});

process.parentPort.on('message', ({ data }: { data: ToEngine }) => engine.send(data));
