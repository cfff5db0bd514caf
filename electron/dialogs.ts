import { existsSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { app, dialog, type BrowserWindow, type FileFilter, type OpenDialogOptions } from 'electron';
import type { PickKind } from '../core/api/calls.ts';

const FILE_TYPES: Record<string, string> = {
  fairclear: 'Fairclear cases',
  pdf: 'PDF reports',
  json: 'JSON files',
  csv: 'CSV tables',
  zip: 'Zip archives',
  xlsx: 'Excel workbooks',
};

const only = (extension: string): FileFilter[] => [{ name: FILE_TYPES[extension], extensions: [extension] }];

const OPEN_DIALOGS: Record<PickKind, OpenDialogOptions> = {
  // No filter: a format is known by its contents, and extracts come with all kinds of names.
  data: { title: 'Add files', properties: ['openFile', 'multiSelections'] },
  folder: { title: 'Add a folder', properties: ['openDirectory', 'multiSelections'] },
  mapping: { title: 'Use saved column choices', properties: ['openFile'], filters: only('json') },
  districts: {
    title: 'Add districts',
    properties: ['openFile'],
    filters: [{ name: 'GeoJSON files', extensions: ['geojson', 'json'] }],
  },
  case: { title: 'Open a case', properties: ['openFile'], filters: only('fairclear') },
};

let lastFolder: string | undefined;

export function documentsFolder(): string {
  try {
    return app.getPath('documents');
  } catch {
    // Windows fails here when the folder is redirected to a server that is out of reach.
    return app.getPath('home');
  }
}

export async function choosePaths(window: BrowserWindow, what: PickKind): Promise<string[]> {
  const defaultPath = lastFolder ?? documentsFolder();
  const { canceled, filePaths } = await dialog.showOpenDialog(window, { ...OPEN_DIALOGS[what], defaultPath });
  if (canceled || filePaths.length === 0) return [];
  lastFolder = dirname(filePaths[0]);
  return filePaths;
}

/** A path that is free, or whose file the user has agreed to replace. */
export async function chooseSavePath(window: BrowserWindow, title: string, name: string): Promise<string | null> {
  const extension = extname(name);
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    title,
    defaultPath: join(lastFolder ?? documentsFolder(), name),
    filters: only(extension.slice(1)),
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  if (canceled || !filePath) return null;
  lastFolder = dirname(filePath);
  if (filePath.toLowerCase().endsWith(extension)) return filePath;

  // Linux's dialogs add no extension, so they have not asked about the file that adding one would replace.
  const path = filePath + extension;
  return !existsSync(path) || (await mayReplace(window, path)) ? path : null;
}

async function mayReplace(window: BrowserWindow, path: string): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: `Replace ${basename(path)}?`,
    detail: 'There is already a file of that name. What it holds will be lost.',
    buttons: ['Cancel', 'Replace'],
    defaultId: 0,
    cancelId: 0,
  });
  return response === 1;
}
