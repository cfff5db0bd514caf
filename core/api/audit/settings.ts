import * as z from 'zod';
import { detailsSchema, settingsSchema } from '../../common/settings.ts';
import { call } from '../declare.ts';

export const SETTINGS_CALLS = {
  saveSettings: call({
    given: z.strictObject({ settings: settingsSchema }),
    cancellable: false,
    run({ settings }, { workspace: { current } }) {
      current.saveSettings(settings);
      return current.state();
    },
  }),

  saveDetails: call({
    given: z.strictObject({ details: detailsSchema }),
    cancellable: false,
    run({ details }, { workspace: { current } }) {
      current.saveDetails(details);
      return current.state();
    },
  }),
};
