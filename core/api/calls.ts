import type { PeriodChoice } from '../audit/replay/period-view.ts';
import type { AuditResult, PeriodView, Tradeoff } from '../audit/result.ts';
import type { Verification } from '../audit/verify.ts';
import type { CaseState } from '../case/state.ts';
import type { Worded } from '../common/messages/words.ts';
import type { Progress } from '../common/progress.ts';
import type { ReportDetails, Settings } from '../common/settings.ts';
import type { ImportOptions, ImportRequest, Inspection } from '../import/types.ts';
import type { DataAccount } from '../log/account/types.ts';
import type { SetAsidePage } from '../log/account/set-aside.ts';

export type { CaseState, Outdated, RunSummary } from '../case/state.ts';

/** A file or folder that the user chose. The page never sends a path, only a `handle` that the host gave it. */
export interface ChosenFile {
  handle: string;
  name: string;
  kind: 'file' | 'folder' | 'case';
}

/** A chosen file, with the user's corrections to how it is read. */
export interface FileToImport {
  handle: string;
  role?: ImportRequest['role'];
  options?: ImportOptions;
}

export interface RecentCase {
  /** For `openCase`. */
  handle: string;
  name: string;
  /** Where the file is, to show to the user. */
  location: string;
  changedAt: number;
}

export interface Session {
  /** In a browser there are no menus or save dialogs: cases live in `casesFolder` and exports are downloaded. */
  host: 'desktop' | 'browser';
  version: string;
  casesFolder: string;
  recent: RecentCase[];
  /** The open case, which outlives a reload of the page. */
  current: CaseState | null;
}

/** What a report or an export is about. */
export interface ReportSubject {
  /** Null means the measures alone, under the case's present settings. */
  runId: number | null;
  /** Adds the saved trade-off curve to the PDF, provided that it rests on the same data and settings. */
  withTradeoff?: boolean;
}

export type ExportKind = 'pdf' | 'json' | 'groups' | 'drivers' | 'assignments';

/** Null when the user dismissed the dialog. For a download `location` is null, and the bridge fetches `download`. */
export type Saved = { name: string; location: string | null; download?: string } | null;

/** The counts of the account whose drivers can be listed. */
export type DriverCheck = 'driversNotInRoster' | 'rosterDriversWithoutWork' | 'driversWithInferredShifts';

type Nothing = Record<string, never>;

/** Everything that the page can ask for. Arguments and results are plain JSON. Any call may report progress. */
export interface Calls {
  session: (given: Nothing) => Session;
  /** The desktop app asks where to save it, and gives null if the user dismisses that. */
  newCase: (given: { name?: string }) => CaseState | null;
  /** Takes the handle of a recent or a chosen case. */
  openCase: (given: { handle: string }) => CaseState;
  /** The synthetic city, imported and with an attribute chosen. */
  openSample: (given: Nothing) => CaseState;
  closeCase: (given: Nothing) => Session;
  /** Takes a case off the recent list. The file stays, and a browser goes on listing all of `casesFolder`. */
  forgetCase: (given: { handle: string }) => Session;

  inspectFile: (given: FileToImport) => Inspection;
  /** All or nothing. */
  importFiles: (given: { files: FileToImport[] }) => CaseState;
  removeSource: (given: { id: number }) => CaseState;
  /** Writes a file that `loadMapping` and the command line's `--mapping` read. */
  saveMapping: (given: { files: FileToImport[] }) => Saved;
  /** Gives `files` back with the mapping applied. */
  loadMapping: (given: { handle: string; files: FileToImport[] }) => FileToImport[];
  /** One zip of blank trips, drivers, shifts and zones files. */
  saveTemplates: (given: Nothing) => Saved;
  /** The rows, attributes and warnings under the saved settings. It works even when nobody can be measured. */
  account: (given: Nothing) => DataAccount;
  /** Drivers' own ids, to show to the user and never to export. */
  driversToCheck: (given: Nothing) => Record<DriverCheck, string[]>;
  rowsSetAside: (given: { offset: number; limit: number; reason?: string }) => SetAsidePage;
  exportRowsSetAside: (given: Nothing) => Saved;

  saveSettings: (given: { settings: Settings }) => CaseState;
  saveDetails: (given: { details: ReportDetails }) => CaseState;

  /** The logged world alone, under the saved settings. The case keeps it, so asking again is instant. */
  measure: (given: Nothing) => AuditResult;
  /** Runs the whole audit under the saved settings, and saves it as a run. */
  replay: (given: { name: string }) => { runId: number; result: AuditResult; state: CaseState };
  loadRun: (given: { runId: number }) => AuditResult;
  renameRun: (given: { runId: number; name: string }) => CaseState;
  deleteRun: (given: { runId: number }) => CaseState;
  /** Refused for a run whose data has changed. */
  viewPeriod: (given: { runId: number; period: PeriodChoice }) => PeriodView;
  /** Replays over a range of weights under the saved settings, and saves the curve in place of the last. */
  runTradeoff: (given: { points?: number }) => { tradeoff: Tradeoff; state: CaseState };
  loadTradeoff: (given: Nothing) => Tradeoff | null;

  previewPdf: (given: ReportSubject) => { base64: string };
  /** `assignments` needs a run with a replay. */
  exportReport: (given: ReportSubject & { kind: ExportKind }) => Saved;
  /** Computes a saved run again from the case's rows, and compares the digests. */
  verify: (given: { runId: number }) => Verification;
}

export type CallName = keyof Calls;
export type ArgumentsOf<Name extends CallName> = Parameters<Calls[Name]>[0];
export type ResultOf<Name extends CallName> = Worded<ReturnType<Calls[Name]>>;

/** `input`: the user can mend it, and the message says how. `stopped`: the engine died during the call. */
export interface Failure {
  kind: 'input' | 'cancelled' | 'stopped' | 'internal';
  message: string;
}

export type Outcome<Value = unknown> = { value: Value } | { failure: Failure };

/** `data` is any number of files, `folder` one folder, and `mapping` and `case` one file each. */
export const PICKS = ['data', 'folder', 'mapping', 'case'] as const;
export type PickKind = (typeof PICKS)[number];

export type MenuCommand =
  | 'new-case'
  | 'open-case'
  | 'open-sample'
  | 'close-case'
  | 'add-files'
  | 'add-folder'
  | 'save-templates'
  | 'export-pdf'
  | 'show-data'
  | 'show-pay-gap'
  | 'show-re-clear'
  | 'show-report';

export type HostEvent =
  | { type: 'progress'; id: string; progress: Progress }
  | { type: 'menu'; command: MenuCommand }
  /** Files dropped anywhere on the page, or a case from the recent menu or the file manager. */
  | { type: 'files'; outcome: Outcome<ChosenFile[]> }
  /** Whether files are being dragged over the page. */
  | { type: 'dragging'; active: boolean }
  /** A browser is copying chosen files to the engine. Null when it has finished. */
  | { type: 'uploading'; progress: Progress | null }
  /** After `restarted`, ask for the `session` again. `lost` is final for this page, and `reason` says why. */
  | { type: 'engine'; state: 'stopped' | 'restarted' | 'lost'; reason?: string };

interface CallRequest {
  /** Made up by the page, to match progress and cancellation to the call. */
  id: string;
  name: CallName;
  given: unknown;
}

/** `window.fairclear`, in the desktop app and in a browser alike. The page uses it through `createClient`. */
export interface Bridge {
  call: (request: CallRequest) => Promise<Outcome>;
  cancel: (id: string) => void;
  /** Shows a file dialog, so it must follow a click or a key. Dismissing it gives no files. */
  pick: (what: PickKind) => Promise<Outcome<ChosenFile[]>>;
  listen: (listener: (event: HostEvent) => void) => void;
}
