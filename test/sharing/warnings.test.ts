import { describe, expect, it } from 'vitest';
import { message } from '../../core/text/message.ts';
import { withWords } from '../../core/text/words.ts';
import { keyFirst } from '../../core/log/warnings/warning.ts';
import { sharedWarnings } from '../../core/sharing/warnings.ts';

describe('warnings', () => {
  const note = (file: string, inner = message('note.read-as-utc', {})) => message('source.note', { file, note: inner });
  const fileNames = new Map([['jane.csv', 'File 1.csv']]);
  const sharedFrom = (warnings: ReturnType<typeof message>[], isKey = false, ofShown: [] | null = []) =>
    withWords(
      sharedWarnings(keyFirst(warnings.map((warning) => ({ ...warning, isKey }))), {
        fileNames,
        ofShown,
        commonValues: new Set(['jane', 'Cabs', 'cabs']),
      }),
    );

  it('pass when they only count, and lose the name of their file', () => {
    const counted = message('source.some-exports', { warning: note('other.csv'), count: 1, exports: 2 });
    expect(sharedFrom([message('log.repeated-trips', { count: 2 }), note('jane.csv'), counted]).warnings).toEqual([
      expect.stringMatching(/^2 rows repeat/),
      expect.stringMatching(/^File 1.csv: its times/),
      expect.stringMatching(/^One of the files: its times/),
    ]);
  });

  it.each([
    message('verbatim', { text: 'Jane' }),
    { code: 'added.later', values: { note: message('note.read-as-utc', {}) } },
    { code: 'pay.added-later', values: {} },
    note('trips.csv', message('note.unknown-statuses', { statuses: ['Jane'] })),
    message('source.some-exports', { warning: message('verbatim', { text: 'Jane' }), count: 1, exports: 2 }),
    message('attribute.may-merge', { attribute: 'firm', merges: [['Jane', 'jane']] }),
  ])('of any other kind give way to a notice: $code', (warning) => {
    expect(sharedFrom([warning])).toEqual({
      warnings: [expect.stringMatching(/^Some warnings quote/)],
      keyWarnings: [],
    });
    expect(sharedFrom([warning], true).keyWarnings).toEqual([expect.stringMatching('weakens the findings')]);
  });

  it('may quote values that many drivers have', () => {
    const warning = message('attribute.may-merge', { attribute: 'firm', merges: [['Cabs', 'cabs']] });
    expect(sharedFrom([warning]).warnings).toEqual([withWords(warning)]);
  });

  it('about a share of all pay stand only when nobody is hidden', () => {
    const warning = message('pay.under-min-hours', { share: 0.4, minHours: 1, drivers: 2 });
    expect([sharedFrom([warning]).warnings, sharedFrom([warning], false, null).warnings]).toEqual([
      [],
      [withWords(warning)],
    ]);
  });
});
