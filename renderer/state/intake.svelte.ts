import type { ChosenFile, FileToImport } from '../../core/api/calls.ts';
import type { Worded } from '../../core/common/messages/words.ts';
import { countOf } from '../../core/common/text.ts';
import type { ImportOptions, Inspection } from '../../core/import/types.ts';
import type { Role } from '../../core/tables/kinds.ts';
import { engine, failureText } from './engine.ts';
import { messages } from './messages.svelte.ts';
import type { OpenCase } from './open-case.svelte.ts';
import { task } from './task.svelte.ts';

/** A chosen file that has not been imported yet. */
export class PendingFile {
  readonly file: ChosenFile;
  /** Null until it is first read. */
  batch = $state.raw<FileGroup | null>(null);
  inspection = $state.raw<Worded<Inspection> | null>(null);
  /** Why it could not be read at all. */
  failure = $state<string | null>(null);
  /** The request that `inspection` answers, as JSON. */
  answered = $state('');

  constructor(file: ChosenFile) {
    this.file = file;
  }
}

/** Files with the same columns. One correction serves them all. */
export class FileGroup {
  readonly signature: string;
  /** Stays set once the fault is mended, so that the batch keeps its place at the top of the list. */
  neededHelp = $state(false);
  role = $state<Role | undefined>();
  options = $state.raw<ImportOptions>({});

  constructor(signature: string) {
    this.signature = signature;
  }

  get corrected(): boolean {
    return this.role !== undefined || Object.values(this.options).some((value) => value !== undefined);
  }
}

function signatureOf({ file, inspection }: PendingFile): string {
  return inspection?.headers.length ? JSON.stringify([inspection.format?.id, inspection.headers]) : file.handle;
}

/** The files that wait on the Data screen while the user checks how they will be read. */
export class Intake {
  files = $state.raw<PendingFile[]>([]);
  readonly #case: OpenCase;
  /** One zone serves every file, as trips and shifts read on different clocks would quietly give wrong hours. */
  #timeZone = $state<string | undefined>();
  #reading: AbortController | null = null;

  readonly batches = $derived(
    this.files
      .map(({ batch }) => batch)
      .filter((batch, at, all): batch is FileGroup => !!batch && all.indexOf(batch) === at),
  );
  readonly unread = $derived(this.files.filter((pending) => !this.isCurrent(pending)));
  readonly faulty = $derived(this.files.filter((pending) => this.isCurrent(pending) && !pending.inspection?.ready));
  readonly ready = $derived(this.files.length > 0 && this.unread.length === 0 && this.faulty.length === 0);

  constructor(openCase: OpenCase) {
    this.#case = openCase;
  }

  get timeZone(): string | undefined {
    return this.#timeZone ?? this.caseTimeZone;
  }

  /** The zone of the files already in the case. */
  get caseTimeZone(): string | undefined {
    return this.#case.state.sources.find(({ timeZone }) => timeZone)?.timeZone ?? undefined;
  }

  isCurrent(pending: PendingFile): boolean {
    return pending.answered === JSON.stringify(this.#requestFor(pending));
  }

  filesOf(batch: FileGroup): PendingFile[] {
    return this.files.filter((pending) => pending.batch === batch);
  }

  add(chosen: ChosenFile[]): void {
    const kept = this.files.filter(({ file }) => !chosen.some(({ handle }) => handle === file.handle));
    this.files = [...kept, ...chosen.map((file) => new PendingFile(file))];
    void this.#read();
  }

  remove(unwanted: PendingFile[]): void {
    this.files = this.files.filter((pending) => !unwanted.includes(pending));
  }

  clear(): void {
    this.files = [];
    this.#reading?.abort();
  }

  setTimeZone(timeZone: string | undefined): void {
    this.#timeZone = timeZone;
    void this.#read();
  }

  correct(batch: FileGroup, { timeZone, ...changes }: ImportOptions): void {
    const columns = changes.columns ? { ...batch.options.columns, ...changes.columns } : batch.options.columns;
    batch.options = { ...batch.options, ...changes, columns };
    if (timeZone) this.#timeZone = timeZone;
    void this.#read();
  }

  /** Starts again from what Fairclear works out by itself, or from the role that the user names. */
  reset(batch: FileGroup, role?: Role): void {
    batch.role = role;
    batch.options = role ? { ...batch.options, columns: undefined } : {};
    void this.#read();
  }

  saveMapping(): Promise<void> {
    const files = this.#requestsByBatch();
    return task.run('Saving the mapping', 'The mapping could not be saved', async (options) =>
      messages.tellSaved(await engine.call('saveMapping', { files }, options)),
    );
  }

  loadMapping(): Promise<void> {
    return messages.attempt('The mapping could not be used', async () => {
      const [mapping] = await engine.pick('mapping');
      if (!mapping) return;
      const { batches } = this;
      const mapped = await engine.call('loadMapping', { handle: mapping.handle, files: this.#requestsByBatch() });
      for (const [position, { role, options = {} }] of mapped.entries()) {
        batches[position].role = role;
        this.correct(batches[position], options);
      }
      messages.tell(`Applied ${mapping.name}.`);
    });
  }

  import(): Promise<void> {
    const importing = this.files;
    const files = importing.map((pending) => this.#requestFor(pending));
    return task.run(`Importing ${countOf(files.length, 'file')}`, 'Nothing was imported', async (options) => {
      await this.#case.update(() => engine.call('importFiles', { files }, options));
      this.remove(importing);
      messages.tell(`Imported ${countOf(files.length, 'file')}.`);
    });
  }

  #requestFor({ file, batch }: PendingFile): FileToImport {
    return { handle: file.handle, role: batch?.role, options: { ...batch?.options, timeZone: this.timeZone } };
  }

  #requestsByBatch(): FileToImport[] {
    return this.batches.map((batch) => this.#requestFor(this.filesOf(batch)[0]));
  }

  async #read(): Promise<void> {
    if (this.#reading) return;
    while (this.unread.length > 0) {
      this.#reading = new AbortController();
      await this.#inspect(this.unread[0], this.#reading.signal);
    }
    this.#reading = null;
  }

  async #inspect(pending: PendingFile, signal: AbortSignal): Promise<void> {
    const request = this.#requestFor(pending);
    try {
      pending.inspection = await engine.call('inspectFile', request, { signal });
      pending.failure = null;
    } catch (error) {
      pending.inspection = null;
      pending.failure = failureText(error);
    }
    pending.answered = JSON.stringify(request);
    if (pending.batch) return;
    const signature = signatureOf(pending);
    pending.batch = this.batches.find((batch) => batch.signature === signature) ?? new FileGroup(signature);
    pending.batch.neededHelp ||= !pending.inspection?.ready;
  }
}
