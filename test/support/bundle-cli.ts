import { resolve } from 'node:path';
import { bundle } from '../../scripts/bundles.ts';

/** The command starts a second sooner from its bundle than from source, and the tests start it hundreds of times. */
export async function setup() {
  await Promise.all([bundle('cli'), bundle('threads')]);
  process.env.FAIRCLEAR_TEST_CLI = resolve(import.meta.dirname, '../../dist/cli/main.js');
  process.env.NODE_COMPILE_CACHE = resolve(import.meta.dirname, '../../node_modules/.cache/compiled');
}
