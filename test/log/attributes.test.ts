import { suggestMerges } from '../../core/log/drivers/merges.ts';
import { describe, expect, it } from 'vitest';
import { trip } from '../store/sources.ts';
import { load, valuesOf } from './loading.ts';

const working = (...ids: string[]) => ({ trips: ids.map((id) => trip(id, 1, 21, 10)) });
const listed = (driver: string, attributes: Record<string, string>) => ({ driver, attributes });

/** One driver for each value, in the order given. */
function loadValues(values: string[], settings: Parameters<typeof load>[1] = {}) {
  const ids = values.map((_, index) => `D${100 + index}`);
  return load([working(...ids), { drivers: ids.map((id, index) => listed(id, { x: values[index] })) }], settings);
}

describe('the roster', () => {
  it('counts drivers on one side only, repeats and contradictions', async () => {
    const genders = [
      ['A', 'female'],
      ['A', 'female'],
      ['B', 'male'],
      ['B', 'female'],
      ['Z', 'male'],
    ];
    const drivers = genders.map(([id, gender]) => listed(id, { gender }));
    const { log, account } = await load([working('A', 'B', 'C'), { drivers }]);
    expect(log.drivers.ids).toEqual(['A', 'B', 'C']);
    expect(valuesOf(log, 'gender')).toEqual(['female', null, null]);
    expect(account.quality).toMatchObject({ driversNotInRoster: 1, rosterDriversWithoutWork: 1, rosterConflicts: 1 });
    expect(account.roster).toEqual({ read: 5, used: 4, setAside: { duplicate: 1 } });
  });

  it('finds no contradiction in a blank, or once two values are merged', async () => {
    const drivers = ['F', '', 'Woman'].map((gender) => listed('A', { gender }));
    const merges = [{ attribute: 'Gender', values: ['f', 'woman'], into: 'female' }];
    const { log, account } = await load([working('A'), { drivers }], { merges });
    expect(valuesOf(log, 'gender')).toEqual(['female']);
    expect(account.quality.rosterConflicts).toBe(0);
  });

  it('says first of all when no id matches, and why that may be', async () => {
    const { account } = await load([working('007', '008'), { drivers: [listed('7', { gender: 'male' })] }]);
    expect(account.keyWarnings[0]).toMatch(/^No id in the drivers file matches.*leading zeros/);
  });

  it('ignores case and spacing in an id only where that leaves no doubt', async () => {
    const drivers = ['Member 1.zip', 'ab'].map((id) => listed(id, { gender: 'male' }));
    const { log } = await load([working('AB', 'aB', 'member1'), { drivers }]);
    expect(valuesOf(log, 'gender')).toEqual([null, null, 'male']);
  });

  it("takes a second download for the member's own, unless the first is there too", async () => {
    const drivers = ['m1', 'm2'].map((id) => listed(id, { gender: 'male' }));
    const { log } = await load([working('m1 (1)', 'm2', 'm2 (1)'), { drivers }]);
    expect(valuesOf(log, 'gender')).toEqual(['male', 'male', null]);
  });

  it('joins the columns of two rosters', async () => {
    const rosters = [
      { drivers: [listed('A', { 'Home Area': 'north' })] },
      { drivers: [listed('B', { home_area: 'south' })] },
    ];
    expect(valuesOf((await load([working('A', 'B'), ...rosters])).log, 'home_area')).toEqual(['north', 'south']);
  });
});

describe('values', () => {
  it('takes full-width letters for the ordinary ones', async () => {
    expect(valuesOf((await loadValues(['male', 'male', 'ｍａｌｅ'])).log, 'x')).toEqual(['male', 'male', 'male']);
  });

  it('makes one group of spellings, named by the commonest, and treats blanks as unknown', async () => {
    const { log } = await loadValues(['FEMALE', ' Female ', 'Female', 'N/A', '-', 'Unknown', 'None']);
    expect(valuesOf(log, 'x')).toEqual(['Female', 'Female', 'Female', null, null, null, 'None']);
  });

  it('suggests merges without making them', async () => {
    const values = ['F', 'F', 'F', 'female', 'female', 'Woman', 'A+', 'A-', 'Cab Co.', 'Cab Co', 'Cab Co', 'Cab Co'];
    const [attribute] = (await loadValues(values)).account.attributes;
    expect(attribute.distinct).toBe(7);
    expect(attribute.suggestedMerges).toEqual([
      { values: ['Cab Co', 'Cab Co.'], into: 'Cab Co' },
      { values: ['F', 'female', 'Woman'], into: 'female' },
    ]);
  });

  it('keeps names and ids out of the account', async () => {
    const { account } = await loadValues(['first name', 'second name', 'third name']);
    expect(account.attributes[0]).toMatchObject({ distinct: 3, values: [] });
    expect(JSON.stringify(account)).not.toMatch(/D10\d|first name/);
  });

  it('treats the names of object properties as plain text', async () => {
    const { account } = await loadValues(['__proto__', '__proto__', 'constructor']);
    expect(account.attributes[0].values).toEqual([
      { value: '__proto__', count: 2 },
      { value: 'constructor', count: 1 },
    ]);
  });

  it('cuts numbers into bands, each starting at its cut', async () => {
    const bands = [{ attribute: 'x', cuts: [45, 30] }];
    const whole = await loadValues(['29', '30', '44', '45', 'n/a'], { bands });
    expect(valuesOf(whole.log, 'x')).toEqual(['under 30', '30 to 44', '30 to 44', '45 and over', null]);
    expect([...whole.log.drivers.attributes[0].numbers!]).toEqual([29, 30, 44, 45, NaN]);
    expect(valuesOf((await loadValues(['44.5'], { bands })).log, 'x')).toEqual(['30 to under 45']);
  });

  it('says why text has no bands', async () => {
    const { account } = await loadValues(['29', 'forty'], { bands: [{ attribute: 'x', cuts: [30] }] });
    expect(account.keyWarnings.join()).toContain('Not every value of "x" is a number');
  });

  it('suggests round quartiles as cuts', async () => {
    // Ages 20 to 67 have quartiles 32, 44 and 56.
    const { account } = await loadValues(Array.from({ length: 48 }, (_, index) => String(20 + index)));
    expect(account.attributes[0].suggestedCuts).toEqual([30, 40, 60]);
  });

  it('turns birth dates into ages on the last day, 2 March 2026', async () => {
    const { log } = await loadValues(['1996-03-02', '1996-03-03', '2000-02-29', '2030-01-01']);
    expect(valuesOf(log, 'x')).toEqual(['30', '29', '26', null]);
  });
});

describe('columns of the trips', () => {
  const drove = (driver: string, ...companies: string[]) =>
    companies.map((company, index) => trip(driver, 30 * index, 30 * index + 7, 9, { attributes: { company } }));

  it('gives a driver their commonest value, and on a tie the first in order', async () => {
    const trips = [...drove('A', 'Red', 'Blue', 'blue', '', '', ''), ...drove('B', 'Red', 'Blue'), ...drove('C', '')];
    expect(valuesOf((await load([{ trips }])).log, 'company')).toEqual(['Blue', 'Blue', null]);
  });

  it('prefers the roster, and falls back on the trips', async () => {
    const sources = [
      { trips: [...drove('A', 'Red'), ...drove('B', 'BLUE')] },
      { drivers: [listed('A', { company: 'Blue' })] },
    ];
    expect(valuesOf((await load(sources)).log, 'company')).toEqual(['Blue', 'Blue']);
  });

  it('offers the market as an attribute', async () => {
    const { log } = await load([{ trips: [trip('A', 1, 9, 5, { market: 'Leeds' })] }]);
    expect(valuesOf(log, 'market')).toEqual(['Leeds']);
  });
});

it.each([
  ['H Homme M male F Femme', ['H Homme M male', 'F Femme']],
  ['H M Mujer hombre', ['H hombre', 'M Mujer']],
  ['weiblich w männlich m', ['weiblich w', 'männlich m']],
  ['A B C D E F G H K M W', []],
])('suggests merges of the sexes across languages in %s', (values, merges) => {
  const suggested = suggestMerges(values.split(' ').map((value) => ({ value, count: 9 })));
  expect(suggested.map((merge) => merge.values.join(' '))).toEqual(merges);
});
