import { expect, test } from 'vitest';
import { fromMarketClock, toMarketClock } from '../../renderer/components/market-clock.ts';
import { parseNumber, parseNumbers } from '../../renderer/components/parse-number.ts';
import { withMerge } from '../../renderer/screens/files/merges.ts';
import { compareBands, whichFiles } from '../../renderer/screens/files/names.ts';
import { timeLeft } from '../../renderer/state/time-left.ts';
import { staleSettings } from '../../renderer/screens/settings/stale.ts';
import { parseSettings } from '../../core/common/settings.ts';

test('reads a typed number with either decimal mark, and refuses one that could mean two things', () => {
  expect([' 12.21', '12,21', '0,125', '-.5', '1000'].map((text) => parseNumber(text, '.'))).toEqual([
    12.21, 12.21, 0.125, -0.5, 1000,
  ]);
  for (const text of ['', '1,000', '1,000.5', '1e3', '0x10', '£12']) expect(parseNumber(text, '.'), text).toBeNaN();
  expect([parseNumber('1.500', '.'), parseNumber('1,500', ','), parseNumber('1.500', ',')]).toEqual([1.5, 1.5, NaN]);
});

test('takes a comma within a number for its decimal mark, and one before a space for a break', () => {
  expect(['4,5', '30, 45', '4,5; 7,5', '1.5 3,'].map((text) => parseNumbers(text, '.'))).toEqual([
    [4.5],
    [30, 45],
    [4.5, 7.5],
    [1.5, 3],
  ]);
  expect(parseNumbers('30,45,60', '.')).toEqual([NaN]);
});

// Britain's clocks go forward at 01:00 UTC on 29 March 2026. Chicago is five hours behind UTC in April.
test.each([
  ['2026-03-29T00:30', 'Europe/London', '2026-03-29T00:30Z'],
  ['2026-03-29T02:00', 'Europe/London', '2026-03-29T01:00Z'],
  ['2022-04-01T23:15', 'America/Chicago', '2022-04-02T04:15Z'],
])('%s in %s is %s', (clock, zone, instant) => {
  expect(fromMarketClock(clock, zone)).toBe(Date.parse(instant));
  expect(toMarketClock(Date.parse(instant), zone)).toBe(clock);
});

test('folds an earlier merge into one that takes in its result', () => {
  const other = { attribute: 'title', values: ['Ms', 'Miss'], into: 'female' };
  const merges = [{ attribute: 'gender', values: ['F', 'female'], into: 'female' }, other];
  expect(withMerge(merges, { attribute: 'gender', values: ['female', 'Woman'], into: 'Women' })).toEqual([
    other,
    { attribute: 'gender', values: ['F', 'female', 'Woman'], into: 'Women' },
  ]);
});

test('estimates the time left from the pace so far', () => {
  const start = { at: 0, fraction: 0 };
  expect(timeLeft(start, { at: 500, fraction: 0.25 })).toBeNull();
  expect(timeLeft(start, { at: 10_000, fraction: 0 })).toBeNull();
  expect(timeLeft(start, { at: 10_000, fraction: 0.25 })).toEqual({ unit: 'seconds', n: 30 });
  expect(timeLeft(start, { at: 60_000, fraction: 0.25 })).toEqual({ unit: 'minutes', n: 3 });
});

test('says which files a note is about, when that is only some of them', () => {
  const note = (name: string) => ({ code: 'caveat.any', values: { name } });
  const files = Array.from({ length: 12 }, (_, index) => ({
    name: `M ${12 - index}.zip`,
    notes: ['all', ...([2, 10].includes(index) ? ['two'] : []), ...(index === 0 ? ['M 12.zip'] : [])].map(note),
  }));
  const weighed = ['all', 'two', 'M 12.zip', 'none'].map((name) => ({ ...note(name), weight: 3 }));
  expect(weighed.map((one) => whichFiles(one, files))).toEqual([[], ['M 2.zip', 'M 10.zip'], [], []]);
});

test('clears only the settings that name an attribute which no file has', () => {
  const settings = parseSettings({
    groupBy: [['Home Area'], ['gender', 'home_area']],
    reference: 'men',
    adjustFor: ['age', 'vehicle'],
    bands: [{ attribute: 'age', cuts: [30] }],
    merges: [{ attribute: 'gender', values: ['F'], into: 'women' }],
    replay: { servicesFrom: 'licence', habits: 'none' },
  });
  const { names, cleared } = staleSettings(settings, ['home_area', 'vehicle']);
  expect(names).toEqual(['gender', 'age', 'licence']);
  expect({ ...settings, ...cleared }).toEqual(
    parseSettings({ groupBy: [['Home Area']], adjustFor: ['vehicle'], replay: { habits: 'none' } }),
  );
});

test('puts bands in the order of their values', () => {
  const bands = ['under -5', '-5 to under 2.5', '2.5 to under 10', '10 and over'];
  expect([bands[3], bands[1], bands[0], bands[2]].sort(compareBands)).toEqual(bands);
});
