import { parseWith } from '../../common/settings.ts';
import type { ImportRequest } from '../../import/types.ts';
import type { ArgumentsOf, CallName, ExportKind, FileToImport, Outcome, ResultOf, Saved } from '../calls.ts';
import type { CallOptions } from '../client.ts';
import type { EngineArguments, EngineCallName, EngineResult } from '../engine/handlers.ts';
import { outcomeOf } from '../messages.ts';
import { ARGUMENTS, requestSchema } from './arguments.ts';
import { caseName, fileNameFrom } from '../../case/paths.ts';
import { Cases } from './cases.ts';
import { Grants } from './grants.ts';
import type { Platform } from './platform.ts';
import { Supervisor } from './supervisor.ts';

type Handlers = { [Name in CallName]: (given: ArgumentsOf<Name>, options: CallOptions) => Promise<ResultOf<Name>> };

const EXPORT_NAMES: Record<ExportKind, string> = {
  pdf: 'audit.pdf',
  json: 'audit.json',
  groups: 'groups.csv',
  drivers: 'drivers.csv',
  assignments: 'assignments.csv',
};

/** Stands between the page and the engine. It checks each call, and turns handles into paths. */
export class Host {
  readonly grants = new Grants();
  readonly cases: Cases;
  readonly #platform: Platform;
  readonly #engine: Supervisor;
  readonly #handlers: Handlers;
  readonly #running = new Map<unknown, AbortController>();

  constructor(platform: Platform) {
    this.#platform = platform;
    this.#engine = new Supervisor(platform.startEngine, platform.emit);
    this.cases = new Cases(platform, this.#engine, this.grants);
    this.#handlers = this.#createHandlers();
  }

  call(request: unknown): Promise<Outcome> {
    return outcomeOf(async () => {
      const { id, name, given } = parseWith(requestSchema, request, 'The request');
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

  #handle<Name extends CallName>(name: Name, given: unknown, options: CallOptions): Promise<ResultOf<Name>> {
    const schema: (typeof ARGUMENTS)[Name] = ARGUMENTS[name];
    return this.#handlers[name](parseWith(schema, given, 'The value') as ArgumentsOf<Name>, options);
  }

  #request({ handle, role, options = {} }: FileToImport): ImportRequest {
    return { path: this.grants.pathOf(handle), role, options };
  }

  #export(name: string, write: (path: string) => Promise<void>): Promise<Saved> {
    const { casePath } = this.#engine;
    return this.#platform.save(casePath === null ? name : `${fileNameFrom(caseName(casePath))} ${name}`, write);
  }

  #createHandlers(): Handlers {
    const { cases, grants } = this;
    const engine = this.#engine;
    const requestsFor = (files: FileToImport[]): ImportRequest[] => files.map((file) => this.#request(file));
    const forward =
      <Name extends EngineCallName>(name: Name) =>
      (given: EngineArguments<Name>, options: CallOptions): Promise<EngineResult<Name>> =>
        engine.call(name, given, options);
    /** For a quick change, which must not be lost because the case or the window was closed just after it. */
    const neverCancelled =
      <Name extends EngineCallName>(name: Name) =>
      (given: EngineArguments<Name>): Promise<EngineResult<Name>> =>
        engine.call(name, given);
    const leaveCase = <Value>({ signal }: CallOptions, next: () => Value): Value => {
      this.cancelAll(signal);
      return next();
    };

    return {
      session: () => cases.session(),
      newCase: async ({ name }, options) => {
        const path = await this.#platform.placeNewCase(name?.trim() || 'New case');
        return path === null ? null : leaveCase(options, () => cases.create(path));
      },
      openCase: ({ handle }, options) => {
        const path = grants.pathOf(handle);
        return leaveCase(options, () => cases.open(path));
      },
      openSample: (_, options) => leaveCase(options, () => cases.openSample(options)),
      closeCase: (_, options) => leaveCase(options, () => cases.close()),
      forgetCase: ({ handle }) => cases.forget(grants.pathOf(handle)),

      inspectFile: (file, options) => engine.call('inspectFile', this.#request(file), options),
      importFiles: ({ files }, options) => engine.call('importFiles', requestsFor(files), options),
      saveMapping: ({ files }, options) => {
        const requests = requestsFor(files);
        return this.#export('mapping.json', (path) => engine.call('writeMapping', { requests, path }, options));
      },
      loadMapping: async ({ handle, files }) => {
        const mapped = await engine.call('applyMapping', { path: grants.pathOf(handle), requests: requestsFor(files) });
        return mapped.map(({ role, options }, index) => ({ handle: files[index].handle, role, options }));
      },
      saveTemplates: () =>
        this.#platform.save('Fairclear templates.zip', (path) => engine.call('writeTemplates', { path })),
      exportRowsSetAside: (_, options) =>
        this.#export('rows set aside.csv', (path) => engine.call('writeRowsSetAside', { path }, options)),
      exportReport: (given, options) =>
        this.#export(EXPORT_NAMES[given.kind], (path) => engine.call('writeReport', { ...given, path }, options)),

      removeSource: neverCancelled('removeSource'),
      account: forward('account'),
      driversToCheck: forward('driversToCheck'),
      rowsSetAside: forward('rowsSetAside'),
      saveSettings: neverCancelled('saveSettings'),
      saveDetails: neverCancelled('saveDetails'),
      measure: forward('measure'),
      replay: forward('replay'),
      loadRun: forward('loadRun'),
      renameRun: neverCancelled('renameRun'),
      deleteRun: neverCancelled('deleteRun'),
      viewPeriod: forward('viewPeriod'),
      runTradeoff: forward('runTradeoff'),
      loadTradeoff: forward('loadTradeoff'),
      previewPdf: forward('previewPdf'),
      verify: forward('verify'),
    };
  }
}
