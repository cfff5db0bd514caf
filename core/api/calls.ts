import type * as z from 'zod';
import type { PAGE_CALLS } from './engine/page-calls.ts';
import type { HOST_CALLS } from './host/calls.ts';
import type { ChosenFile, HostEvent, Reply, PickKind, Saved } from './protocol.ts';

export * from './protocol.ts';
export type { CaseState, Outdated, RunSummary } from '../case/state.ts';
export type { FileToImport } from './data/calls.ts';
export type { DriverCheck } from './data/drivers-to-check.ts';
export type { ReportSubject } from './exports/calls.ts';

/** Everything that the page can ask for. Each call is declared beside its feature: see declare.ts. */
type Calls = typeof HOST_CALLS & typeof PAGE_CALLS;

export type CallName = keyof Calls;
export type ArgumentsOf<Name extends CallName> = z.input<Calls[Name]['given']>;
export type ResultOf<Name extends CallName> = Calls[Name] extends { run: (...given: never[]) => infer Result }
  ? Awaited<Result>
  : Saved;

interface CallRequest {
  /** Made up by the page, to match progress and cancellation to the call. */
  id: string;
  name: CallName;
  given: unknown;
}

/** `window.fairclear`, in the desktop app and in a browser alike. The page uses it through `createClient`. */
export interface Bridge {
  call: (request: CallRequest) => Promise<Reply>;
  cancel: (id: string) => void;
  /** Shows a file dialog, so it must follow a click or a key. Dismissing it gives no files. */
  pick: (what: PickKind) => Promise<Reply<ChosenFile[]>>;
  listen: (listener: (event: HostEvent) => void) => void;
}
