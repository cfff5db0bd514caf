import type { ResultOf, RunSummary } from '../../core/api/calls.ts';
import { leadingGrouping } from '../../core/questions/common/result.ts';
import { engine } from './engine.ts';
import type { Intake } from './intake.svelte.ts';
import { messages } from './messages.svelte.ts';
import type { OpenCase } from './open-case.svelte.ts';
import { Query } from './query.svelte.ts';
import { task } from './task.svelte.ts';
import { message } from '../messages.ts';
import { words } from './words.svelte.ts';

export type Result = ResultOf<'measure'>;

/** What a screen draws. */
export interface View {
  result: Result;
  /** Of the grouping that is shown. */
  position: number;
  /** False while the result holds only what comes before the replay. */
  whole: boolean;
}

/** How far the whole audit of the case as it is now has got. */
export type Stage = 'idle' | 'working' | 'done' | 'failed' | 'stopped' | 'files-waiting' | 'read-only';

/** The case's results: the gap at once, then the whole audit, which starts by itself and is saved as a run. */
export class Runs {
  /** Set once the user has left the files for a question. Until then nothing is worked out. */
  wanted = $state(false);
  /** Set once the user has chosen groups, or gone on without. The whole audit would be thrown away before that. */
  wantedWhole = $state(false);
  pickedGrouping = $state<number | null>(null);
  readonly #case: OpenCase;
  readonly #intake: Intake;
  #viewedId = $state<number | null>(null);
  #stoppedAt = $state<string | null>(null);
  /** Asks for the same audit again when its run has been deleted. */
  #deletions = $state(0);
  #curvesDrawn = $state(0);

  readonly #saved = new Query(
    () => (this.shown ? [this.shown.id, this.shown.savedAt] : null),
    (options) => engine.call('loadRun', { runId: (this.shown as RunSummary).id }, options),
  );
  readonly #measured: Query<Result> = new Query(
    () => {
      const key = this.#case.measureKey;
      return this.wanted && (!this.current || this.#measured.holds(key)) ? key : null;
    },
    (options) => this.#case.measure(options),
  );
  readonly audit = new Query(
    () => (this.#due && this.#obstacle === null ? [this.#auditKey, this.#deletions] : null),
    async (options) => {
      await this.#case.settled();
      const { runId } = await engine.call('audit', { language: words.language.code }, options);
      await this.#case.refresh();
      return runId;
    },
  );
  readonly tradeoff = new Query(
    () => this.tradeoffKey,
    async (options) => ({ curve: await engine.call('loadTradeoff', {}, options) }),
  );

  constructor(openCase: OpenCase, intake: Intake) {
    this.#case = openCase;
    this.#intake = intake;
  }

  get all(): RunSummary[] {
    return this.#case.state.runs;
  }

  /** The run for the files and the settings on the screen. The engine has not yet judged a change that is unsaved. */
  get current(): RunSummary | null {
    return this.#case.savingSettings ? null : (this.all.find(({ current }) => current) ?? null);
  }

  /** A run that the user has chosen to look at in place of the current one. */
  get earlier(): RunSummary | null {
    return this.all.find(({ id }) => id === this.#viewedId && id !== this.current?.id) ?? null;
  }

  /** After Stop, the last run on the same files and measures, which differs at most in its rule of dispatch. */
  get standIn(): RunSummary | null {
    return (this.stage === 'stopped' && this.all.find(({ outdated, hasReplay }) => !outdated && hasReplay)) || null;
  }

  get shown(): RunSummary | null {
    return this.earlier ?? this.current ?? this.standIn;
  }

  /** The gap stays on the screen while the run that takes its place is read. */
  get source(): Query<Result> {
    const reading = this.#saved.value === null && this.#saved.failure === null;
    const bridges = reading && !this.earlier && this.#measured.value !== null;
    return this.shown && !bridges ? this.#saved : this.#measured;
  }

  get result(): Result | null {
    return this.source.value;
  }

  get whole(): boolean {
    return this.source === this.#saved && this.result !== null;
  }

  /** Of the grouping that is shown. */
  get position(): number {
    const { result, pickedGrouping: picked } = this;
    if (!result) return 0;
    return picked !== null && picked < result.worlds.logged.groupings.length ? picked : leadingGrouping(result);
  }

  /** The last result, which may be for other settings. For lists of choices, never for figures. */
  get latest(): Result | null {
    return this.source.latest ?? this.#saved.latest ?? this.#measured.latest;
  }

  get stage(): Stage {
    if (this.current) return 'done';
    if (!this.#due) return 'idle';
    return this.#obstacle ?? (this.audit.failure === null ? 'working' : 'failed');
  }

  /** Whether the result on view is about to give way to a fuller one. */
  get pending(): boolean {
    if (this.shown) return !this.whole;
    return this.stage === 'idle' || this.stage === 'working';
  }

  get tradeoffKey(): number | null {
    return this.#case.state.tradeoff ? this.#curvesDrawn : null;
  }

  get #due(): boolean {
    return this.wantedWhole && !this.current && !this.#case.savingSettings && this.#measured.value !== null;
  }

  get #auditKey(): string {
    return JSON.stringify([this.#case.measureKey, this.#case.replaySettings, this.#case.state.terms]);
  }

  get #obstacle(): Stage | null {
    if (this.#case.state.readOnly) return 'read-only';
    // A change of files has to wait for every other call, and would outdate this one anyway.
    if (this.#intake.files.length > 0 || this.#case.changingFiles) return 'files-waiting';
    return this.#stoppedAt === this.#auditKey ? 'stopped' : null;
  }

  /** Keeps the results up to date for as long as the calling component lives. */
  watch(): void {
    for (const query of [this.#saved, this.#measured, this.audit]) query.watch();
  }

  /** After the engine has been restarted. The audit may be what stopped it, so that waits to be asked for. */
  retry(): void {
    for (const query of [this.#saved, this.#measured, this.tradeoff]) query.retry();
  }

  viewOf(result: Result): View {
    return { result, position: this.position, whole: this.whole };
  }

  view(runId: number | null): void {
    this.#viewedId = runId === this.current?.id ? null : runId;
  }

  stop(): void {
    this.#stoppedAt = this.#auditKey;
  }

  resume(): void {
    this.#stoppedAt = null;
  }

  drawTradeoff(): Promise<void> {
    return task.run(message('window.drawing-tradeoff'), message('window.tradeoff-failed'), async (options) => {
      await this.#case.settled();
      await engine.call('runTradeoff', {}, options);
      this.#curvesDrawn++;
      await this.#case.refresh();
    });
  }

  rename(runId: number, name: string): Promise<void> {
    const call = (): Promise<void> => this.#case.amend(() => engine.call('renameRun', { runId, name }));
    return messages.attempt(message('window.rename-failed'), call);
  }

  delete(runId: number): Promise<void> {
    if (runId === this.#viewedId) this.#viewedId = null;
    if (runId === this.current?.id) {
      this.#deletions++;
      this.stop();
    }
    const call = (): Promise<void> => this.#case.amend(() => engine.call('deleteRun', { runId }));
    return messages.attempt(message('window.delete-failed'), call);
  }
}
