import { expect, it } from 'vitest';
import type { InputError } from '../../core/common/errors.ts';
import { findLanguage } from '../../core/common/languages.ts';
import { parseSettings } from '../../core/common/settings.ts';
import { wordsIn } from '../../core/text/words.ts';

function faultOf(given: object, language: string) {
  try {
    parseSettings(given);
  } catch (error) {
    return wordsIn({ language: findLanguage(language) }).say((error as InputError).fault);
  }
  throw new Error('The settings were accepted.');
}

it.each([
  [{ minHours: -1 }, '"minHours" cannot be used: it must be at least 0.'],
  [{ hourlyFloor: 0 }, 'it must be more than 0.'],
  [{ minGroup: 2.5 }, 'it must be a whole number.'],
  [{ replay: { periodSeconds: 4000 } }, '"replay.periodSeconds" cannot be used: it must be at most 3,600.'],
  [{ reference: '' }, 'it must not be empty.'],
  [{ tips: 'half' }, 'it must be exclude or include.'],
  [{ from: '31/03/2026' }, 'it must be a date such as 2026-03-31.'],
  [{ timeZone: 'Prague' }, 'it must be a time zone such as Europe/London.'],
  [{ minhours: 2 }, 'Fairclear does not know "minhours".'],
])('says what is wrong with %j', (given, expected) => {
  expect(faultOf(given, 'en')).toContain(expected);
});

it('says it in the reader’s language', () => {
  expect(faultOf({ target: { gap: 0, extraWaitSeconds: 30 } }, 'de')).toBe(
    'Der Wert von „target.gap“ ist nicht verwendbar: Er muss mindestens 0,001 sein.',
  );
});
