import * as z from 'zod';
import type { ReportProgress } from '../common/progress.ts';
import type { Workspace } from './engine/workspace.ts';

/** What every call in the engine is given. */
export interface Context {
  workspace: Workspace;
  progress: ReportProgress;
  /** The path of a file that the user chose. Any other handle is refused. */
  pathOf: (handle: string) => string;
}

export type FileContent = string | Uint8Array | Iterable<string>;

interface Declaration<Schema extends z.ZodType> {
  /** The page is not trusted: nothing acts on its arguments until they pass this. It must never admit a path. */
  given: Schema;
  /** It changes the case's rows, which other calls assume to stay as they are, so it runs alone. */
  changesData?: boolean;
  /** False for a quick change, which must not be lost because the case or the window was closed just after it. */
  cancellable?: boolean;
}

export interface Call<Schema extends z.ZodType = z.ZodType, Result = unknown> extends Declaration<Schema> {
  run(given: z.output<Schema>, context: Context): Result | Promise<Result>;
}

export interface FileCall<Schema extends z.ZodType = z.ZodType> extends Declaration<Schema> {
  /** The name that the save dialog suggests. An error here refuses the export before any dialog shows. */
  fileName(given: z.output<Schema>, context: Context): string | Promise<string>;
  content(given: z.output<Schema>, context: Context): FileContent | Promise<FileContent>;
}

/** Declares a call that the page may make. Its result must be plain JSON, and the page words the messages in it. */
export function call<Schema extends z.ZodType, Result>(declaration: Call<Schema, Result>): Call<Schema, Result> {
  return declaration;
}

/** Declares a call that saves one file, whole or not at all, where the user chooses. The page gets a `Saved`. */
export function fileCall<Schema extends z.ZodType>(declaration: FileCall<Schema>): FileCall<Schema> {
  return declaration;
}

export const nothing = z.strictObject({});
/** Stands for a file that the user chose. */
export const handle = z.uuid();
export const position = z.int().min(0);
export const shortText = z.string().trim().min(1).max(200);
