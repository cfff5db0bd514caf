import * as z from 'zod';
import type { CallOptions } from '../calling.ts';
import { handle, nothing } from '../declare.ts';
import type { Cases } from './cases.ts';
import type { Grants } from './grants.ts';
import type { Platform } from './platform.ts';
import { findLanguage, languageCodes } from '../../common/languages.ts';

export interface HostContext {
  cases: Cases;
  grants: Grants;
  platform: Platform;
  options: CallOptions;
  /** Cancels every other call, as the case that they were for is going. */
  leaveCase: () => void;
}

export interface HostCall<Schema extends z.ZodType = z.ZodType, Result = unknown> {
  given: Schema;
  run(given: z.output<Schema>, context: HostContext): Promise<Result>;
}

function hostCall<Schema extends z.ZodType, Result>(declaration: HostCall<Schema, Result>): HostCall<Schema, Result> {
  return declaration;
}

const passphrase = z.string().min(1).max(1000);

/** The calls that choose the open case and the language. The host needs both: to restart the engine, and for its menus. */
export const HOST_CALLS = {
  session: hostCall({ given: nothing, run: (_, { cases }) => cases.session() }),

  /** The window's language, with its translations, and the names of all those on offer. */
  languages: hostCall({
    given: nothing,
    run: async (_, { platform }) => ({
      chosen: platform.language.current,
      offered: languageCodes().map((code) => ({ code, name: findLanguage(code)?.name ?? code })),
    }),
  }),

  chooseLanguage: hostCall({
    given: z.strictObject({ code: z.string().max(20) }),
    run: ({ code }, { cases }) => cases.chooseLanguage(code),
  }),

  /** The desktop app asks where to save it, and gives null if the user dismisses that. */
  newCase: hostCall({
    given: z.strictObject({ name: z.string().max(200).optional() }),
    async run({ name }, { cases, platform, leaveCase }) {
      const path = await platform.placeNewCase(name?.trim() || 'New case');
      if (path === null) return null;
      leaveCase();
      return cases.create(path);
    },
  }),

  /** Takes the handle of a recent or a chosen case. */
  openCase: hostCall({
    given: z.strictObject({ handle, passphrase: passphrase.optional() }),
    run({ handle, passphrase }, { cases, grants, leaveCase }) {
      const path = grants.pathOf(handle);
      leaveCase();
      return cases.open(path, passphrase);
    },
  }),

  /** Adds or changes the open case's passphrase, or with null removes it. */
  setPassphrase: hostCall({
    given: z.strictObject({ present: passphrase.optional(), next: passphrase.nullable() }),
    run: ({ present, next }, { cases, options }) => cases.setPassphrase(present, next, options),
  }),

  /** The synthetic city, imported and with an attribute chosen. */
  openSample: hostCall({
    given: nothing,
    run(_, { cases, options, leaveCase }) {
      leaveCase();
      return cases.openSample(options);
    },
  }),

  closeCase: hostCall({
    given: nothing,
    run(_, { cases, leaveCase }) {
      leaveCase();
      return cases.close();
    },
  }),

  /** Takes a case off the recent list. The file stays, and a browser goes on listing all of `casesFolder`. */
  forgetCase: hostCall({
    given: z.strictObject({ handle }),
    run: ({ handle }, { cases, grants }) => cases.forget(grants.pathOf(handle)),
  }),
};
