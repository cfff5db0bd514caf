import type { Log } from '../../common/log.ts';
import { countOf } from '../../common/text.ts';
import type { DataAccount } from '../account/types.ts';
import { payWithoutWork } from '../warnings/coverage.ts';
import { TELLING_SHARE, warnIf, type Warning, warnOf, warnOfShare } from '../warnings/warning.ts';

/** Bonuses seldom reach this share of pay, and a ledger that repeats the trips makes up half. */
const MOST_PAY_OUTSIDE_TRIPS = 1 / 3;

/** Signs that pay is counted twice, is missing, or belongs to hours that the log does not hold. */
export function aboutPay(log: Log, { pay, payOutsideTrips }: DataAccount['totals'], paidTwice: number): Warning[] {
  const shareOf = (amount: number): number => (pay > 0 ? amount / pay : 0);
  const { trips } = log;
  let unpaid = 0;
  for (let trip = 0; trip < trips.count; trip++) if (trips.pay[trip] === 0) unpaid++;
  return [
    ...warnOf(
      paidTwice,
      trips.count,
      `For ${countOf(paidTwice, 'trip')} with pay of their own, the payments add at least 60% more. If both files record the same pay, it is counted twice: remove one of them.`,
    ),
    ...warnIf(
      shareOf(payOutsideTrips) > MOST_PAY_OUTSIDE_TRIPS,
      true,
      `${Math.round(100 * shareOf(payOutsideTrips))}% of the pay comes from payments that belong to no trip. If they repeat the trips' own pay, it is counted twice: remove one of the files.`,
    ),
    ...warnOfShare(
      shareOf(payWithoutWork(log)),
      (percent) =>
        `Payments worth ${percent} of the pay are dated days before their driver's first work or after the last, so they add pay and no hours. If the files cover different dates, choose the dates that they share.`,
    ),
    ...warnIf(
      unpaid > TELLING_SHARE * trips.count,
      true,
      `${countOf(unpaid, 'completed trip has', 'completed trips have')} a pay of 0. If that stands for missing pay, the rates are too low.`,
    ),
  ];
}
