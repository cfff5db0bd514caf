import { ipcMain, type BrowserWindow, type IpcMainInvokeEvent } from 'electron';
import * as z from 'zod';
import { PICKS, type HostEvent } from '../core/api/calls.ts';
import type { Host } from '../core/api/host/host.ts';
import { outcomeOf } from '../core/api/messages.ts';
import { InputError } from '../core/common/errors.ts';
import { message } from '../core/text/message.ts';
import { parseWith } from '../core/common/parse-with.ts';
import { CHANNELS } from './channels.ts';
import { choosePaths } from './dialogs.ts';
import { PAGE_URL } from './protocol.ts';

const droppedSchema = z.array(z.string().min(1));

function isFromPage({ senderFrame }: IpcMainInvokeEvent, window: BrowserWindow): boolean {
  return senderFrame === window.webContents.mainFrame && senderFrame.url.startsWith(PAGE_URL);
}

export function answerPage(window: BrowserWindow, host: Host): void {
  function handle(channel: string, answer: (value: unknown) => unknown): void {
    ipcMain.handle(channel, (event, value: unknown) => {
      if (!isFromPage(event, window)) throw new Error('Only the page of the main window may call Fairclear.');
      return answer(value);
    });
  }

  handle(CHANNELS.call, (request) => host.call(request));
  handle(CHANNELS.cancel, (id) => host.cancel(id));
  handle(CHANNELS.pick, (what) =>
    outcomeOf(async () => host.grants.grantAll(await choosePaths(window, parseWith(z.enum(PICKS), what)))),
  );
  handle(CHANNELS.drop, (dropped) =>
    outcomeOf(() => {
      const paths = parseWith(droppedSchema, dropped);
      if (paths.length === 0) throw new InputError(message('desktop.drop-without-path'));
      return host.grants.grantAll(paths);
    }),
  );
}

export function tellPage(window: BrowserWindow, event: HostEvent): void {
  if (!window.isDestroyed() && !window.webContents.isCrashed()) window.webContents.send(CHANNELS.event, event);
}
