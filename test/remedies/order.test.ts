import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseDetails } from '../../core/common/settings.ts';
import { renderOrder } from '../../core/documents/order/render.ts';
import { shareRows } from '../../core/documents/order/shares.ts';
import { shareOut } from '../../core/remedies/redress.ts';
import { wordsIn } from '../../core/text/words.ts';
import { auditOf, loadedOf } from '../report/audits.ts';
import { readPdf } from '../report/pdf-text.ts';
import { BY_GENDER, LOWER_PRICES, men, PREFERENCE, withCauses, withReplay, women, womenOn } from '../report/results.ts';

const DRIVERS = [...men(30, 20), ...women(25, 16)];
// Of 250 hours at £20, dispatch takes 14% and prices 6%: £700 and £300.
const FOUND = { dispatch: PREFERENCE, prices: LOWER_PRICES, parts: { dispatch: 0.14, prices: 0.06 } };
const found = withCauses(await womenOn(16), { ...FOUND, likelyCauses: ['dispatch', 'prices'] });

async function orderOf(result, details = {}) {
  const { pages } = await readPdf(await renderOrder({ result, details: parseDetails(details), words: wordsIn() }));
  return pages.join(' ');
}

it('shares out a sum to the cent, and each share is within a cent of its due', async () => {
  const weights = fc.array(fc.integer({ min: 1, max: 5000 }), { minLength: 1, maxLength: 40 });
  await fc.assert(
    fc.property(fc.nat(1e8), weights, (cents, hours) => {
      const shares = shareOut(cents / 100, hours).map((share) => Math.round(100 * share));
      const total = hours.reduce((a, b) => a + b);
      expect(shares.reduce((a, b) => a + b)).toBe(cents);
      shares.forEach((share, at) => expect(Math.abs(share - (cents * hours[at]) / total)).toBeLessThan(1.000001));
    }),
  );
});

it('gives the loss through dispatch by the hour, and that through prices by what trips paid', () => {
  const [, ...rows] = shareRows(loadedOf(DRIVERS, 'GBP').log, found);
  expect(rows).toHaveLength(25);
  // The first woman's trip paid £148 of the group's £4,000.
  expect(rows[0]).toEqual(['secret-0030', 'female', 10, 148, 28, 11.1, 39.1, 'GBP', 'false', 'true']);
});

it('gives nothing for a part that was not found, and pays the reference when the other group was favoured', async () => {
  const { log } = loadedOf(DRIVERS, 'GBP');
  expect(shareRows(log, withCauses(await womenOn(16), { parts: FOUND.parts }))).toHaveLength(1);
  const fromWomen = await auditOf(DRIVERS, { ...BY_GENDER, reference: 'female' });
  const favoured = { dispatch: { ...PREFERENCE, finding: 'in-favour' }, parts: { dispatch: -0.1 } };
  // Men gained £600 over 300 hours, so women lost £2 in each of theirs.
  const [, ...rows] = shareRows(log, withCauses(fromWomen, favoured));
  expect(new Set(rows.map((row) => `${row[1]} ${row[6]}`))).toEqual(new Set(['female 20']));
});

it('orders what was found, with the user’s law and dates and no driver’s id', async () => {
  const result = withReplay(found, await womenOn(19.2), await womenOn(20));
  const details = { legalBasis: 'Ordinance <7>', complyBy: '2026-05-01', deliverBy: '2026-08-14' };
  const text = await orderOf(result, details);
  for (const words of [
    'Made under: Ordinance <7>',
    'dispatch works against female drivers',
    'By 1 May 2026, the platform shall stop its dispatch from preferring',
    'offer each job to the nearest driver',
    'pay the same for similar trips',
    'female drivers shall on average earn at most 5% less an hour than male drivers',
    'an estimated £700 (likely range: £650 to £750)',
    'By 14 August 2026, the platform shall deliver',
  ])
    expect(text).toContain(words);
  expect(text).not.toMatch(/secret-|Directive|Article|Regulation|\bAct\b/);
  expect(await orderOf(result, { rule: 'fair' })).toContain('check that it may lawfully be ordered');
});

it('orders no rule and no money where nothing was found', async () => {
  const text = await orderOf(withCauses(await womenOn(20)));
  expect(text).toContain('points to no rule to drop or adopt');
  expect(text).not.toMatch(/shall stop|estimated/);
});

it('orders no remedy, and shares out no money, from periods that differ', async () => {
  const period = (day: string, gap: number, dispatch: string) => ({
    days: [day, day],
    groupings: [[{ name: 'female', gap, interval: [gap - 0.02, gap + 0.02], dispatch, prices: 'none' }]],
  });
  const sides = { before: period('2026-03-02', 0.3, 'against'), after: period('2026-06-01', 0, 'none') };
  const result = { ...withReplay(found, await womenOn(19.2), await womenOn(20)), sides };
  const text = await orderOf(result);
  expect(text).toContain('no sum is given for all the days together');
  expect(text).not.toMatch(/shall stop|nearest driver|estimated/);
  expect(shareRows(loadedOf(DRIVERS, 'GBP').log, result)).toHaveLength(1);
});
