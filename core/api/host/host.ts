import * as z from 'zod';
import type { Reply } from '../protocol.ts';
import type { CallOptions } from '../calling.ts';
import { outcomeOf } from '../messages.ts';
import { HOST_CALLS, type HostCall } from './calls.ts';
import { Cases } from './cases.ts';
import { Grants } from './grants.ts';
import type { Platform } from './platform.ts';
import { Supervisor } from './supervisor.ts';
import { parseWith } from '../../common/parse-with.ts';

const OWN_CALLS = new Map<string, HostCall>(Object.entries(HOST_CALLS));

const requestSchema = z.strictObject({ id: z.string().min(1).max(100), name: z.string().max(100), given: z.json() });

/** Stands between the page and the engine. It alone knows the paths that the user has chosen, to read or to write. */
export class Host {
  readonly grants = new Grants();
  readonly cases: Cases;
  readonly #platform: Platform;
  readonly #engine: Supervisor;
  readonly #running = new Map<unknown, AbortController>();

  constructor(platform: Platform) {
    this.#platform = platform;
    this.#engine = new Supervisor(platform.startEngine, platform.emit);
    this.cases = new Cases(platform, this.#engine, this.grants);
  }

  call(request: unknown): Promise<Reply> {
    return outcomeOf(async () => {
      const { id, name, given } = parseWith(requestSchema, request);
      const controller = new AbortController();
      this.#running.set(id, controller);
      try {
        return await this.#handle(name, given, {
          signal: controller.signal,
          onProgress: (progress) => this.#platform.emit({ type: 'progress', id, progress }),
        });
      } finally {
        this.#running.delete(id);
      }
    });
  }

  cancel(id: unknown): void {
    this.#running.get(id)?.abort();
  }

  /** For when the page, or the case, that the calls were for is going. */
  cancelAll(except?: AbortSignal): void {
    for (const controller of this.#running.values()) if (controller.signal !== except) controller.abort();
  }

  stop(): Promise<void> {
    this.cancelAll();
    return this.#engine.stop();
  }

  #handle(name: string, given: unknown, options: CallOptions): Promise<unknown> {
    const own = OWN_CALLS.get(name);
    if (!own) return this.#passOn(name, given, options);
    return own.run(parseWith(own.given, given), {
      cases: this.cases,
      grants: this.grants,
      platform: this.#platform,
      options,
      leaveCase: () => this.cancelAll(options.signal),
    });
  }

  /** The engine checks the name and the arguments against the call's declaration. */
  async #passOn(name: string, given: unknown, options: CallOptions): Promise<unknown> {
    const request = { name, given, paths: this.grants.pathsIn(given) };
    const answer = await this.#engine.call('pageCall', request, options);
    if ('result' in answer) return answer.result;
    return this.#platform.save(answer.saveAs, async (destination) => {
      await this.#engine.call('pageCall', { ...request, destination }, options);
    });
  }
}
