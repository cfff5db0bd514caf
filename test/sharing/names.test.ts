import { beforeAll, describe, expect, it } from 'vitest';
import { sharedFileName } from '../../core/sharing/names.ts';
import { loadCity } from '../audit/cities.ts';
import { audited, BY_FIRM, firm, LONE, sharedOf, withAttributes, withLoneFirm, type Loaded } from './markets.ts';

let city: Loaded;
let market: Loaded;

beforeAll(async () => {
  city = await loadCity({ drivers: 41, days: 4 });
  market = withLoneFirm(city);
});

describe('names', () => {
  it('of one-person companies are in no group, setting, count or regression', async () => {
    const depot = (driver: number) => (driver === 2 ? 'John Roe Cab' : driver === 3 ? 'John Roe Car' : 'north');
    const named = withAttributes(city, {
      firm: (driver) => (driver === LONE ? 'Jane Doe Taxi' : firm(driver)),
      depot,
      garage: depot,
    });
    const values = [{ value: 'Jane Doe Taxi', count: 1 }];
    const attributes = [
      { ...city.account.attributes[0], name: 'firm', values, suggestedMerges: [{ values: ['Jane Doe'], into: 'x' }] },
    ];
    const given = {
      ...BY_FIRM,
      adjustFor: ['depot', 'garage'],
      merges: [{ attribute: 'firm', values: ['John Roe Hire', 'cc', 'star cars'], into: 'City Cabs' }],
    };
    const loaded = { ...named, account: { ...city.account, attributes } };
    expect(JSON.stringify((await audited(loaded, given)).result.worlds)).toMatch(/Jane Doe.*John Roe/);
    const result = await sharedOf(loaded, given);
    expect(JSON.stringify(result)).not.toMatch(/Jane|John/);
    expect(result.settings.merges).toEqual([
      { attribute: 'firm', values: ['(withheld)', 'cc', 'star cars'], into: 'City Cabs' },
    ]);
    expect(
      JSON.stringify(await sharedOf(loaded, { ...given, groupBy: [['garage']], minGroup: 2, adjustFor: [] })),
    ).not.toMatch(/John/);

    const everybodyShown = withAttributes(city, { firm, depot, garage: depot });
    expect(JSON.stringify(await sharedOf(everybodyShown, given))).not.toMatch(/John/);
  });

  it('of a hidden reference group go too, and no other group takes its place', async () => {
    const result = await sharedOf(market, { ...BY_FIRM, reference: 'Jane Doe Taxi' });
    expect(JSON.stringify(result)).not.toMatch('Jane');
    expect(result.worlds.logged.groupings[0]).toMatchObject({
      reference: null,
      reason: expect.stringMatching('too small to be shown'),
    });
    expect((await sharedOf(market, { ...BY_FIRM, reference: 'star cars' })).settings.reference).toBe('star cars');
  });

  it.each([
    ['trips.csv', 'trips.csv'],
    ['Driver_Shifts-2026-03.csv.gz', 'Driver_Shifts-2026-03.csv.gz'],
    ['jane-doe.csv', 'File.csv'],
    ['trips jane.xlsx', 'File.xlsx'],
    ['trips-48213.csv', 'File.csv'],
    ['17.zip', 'File.zip'],
    ['trips.jane', 'File'],
    ['roadtrips.csv', 'File.csv'],
  ])('of files are kept only when plain: %s', (name, expected) => {
    expect(sharedFileName({ name, namesDriver: false }, 'File')).toBe(expected);
  });
});
