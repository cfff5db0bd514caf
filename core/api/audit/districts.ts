import * as z from 'zod';
import { checkDistricts, readDistricts, savedDistricts, saveDistricts } from '../../case/districts.ts';
import { InputError } from '../../common/errors.ts';
import { describeDistricts } from '../../measures/where-when/by-district.ts';
import { message } from '../../text/message.ts';
import { call, handle, nothing } from '../declare.ts';

export const DISTRICT_CALLS = {
  /** With their figures, under the saved settings. */
  loadDistricts: call({
    given: nothing,
    run(_, { workspace: { current }, progress }) {
      const { file, settings } = current;
      const saved = savedDistricts(file);
      return (
        saved && {
          ...saved,
          figures: describeDistricts(current.log(settings, progress).log, settings, saved.districts),
        }
      );
    },
  }),

  /** Keeps a GeoJSON file's outlines in the case, in place of any before. Null takes them out. */
  saveDistricts: call({
    given: z.strictObject({ handle: handle.nullable() }),
    async run({ handle }, { workspace, pathOf, progress }): Promise<null> {
      const { current } = workspace;
      const path = handle === null ? null : pathOf(handle);
      if (path !== null && workspace.holds(path))
        throw new InputError(message('session.import-of-open-case', { path }));
      const read = path === null ? null : await readDistricts(path);
      if (read) checkDistricts(read, current.log(current.settings, progress).log);
      saveDistricts(current.file, read);
      return null;
    },
  }),
};
