/** The slow half of checking a delivery. It reads every row once, whatever the groups. */
import type { Attribute, Log } from '../common/log.ts';
import type { LoadedLog } from '../log/load.ts';
import { type DeclaredTotals, daysWithoutTrips, declaredTotals } from './checks/days.ts';
import { laterDelivery, rosterWithoutWork, strangers, tripsUnpaid, workWithoutRoster } from './checks/drivers.ts';
import { acceptedOffers, offersWithoutTrips, payOffered, refusals, tripsWithoutOffers } from './checks/offers.ts';
import { offersOffline, onlineUnseen, positionsOffline, tripsOffline } from './checks/time-online.ts';
import { coverageOf } from './coverage.ts';
import { checkMembers, type MemberFinding } from './members/check.ts';
import type { Reconciliation } from './tally.ts';
import type { CheckName, DailyCoverage } from './types.ts';
import { type Work, workOf } from './work.ts';

export interface Examination {
  /** Of the drivers by whom the reconciliations are tallied. */
  drivers: { count: number; attributes: Attribute[] };
  /** A check that is absent was not run. */
  reconciliations: Partial<Record<CheckName, Reconciliation>>;
  isDriversOwn: boolean;
  coverage: DailyCoverage;
  members: MemberFinding[];
}

export type Delivered = Pick<LoadedLog, 'log' | 'account'> &
  Partial<Pick<LoadedLog, 'ownRecords' | 'changes' | 'roster'>>;

export interface OtherRecords {
  declared?: DeclaredTotals;
  members?: Log;
}

export function examine(delivered: Delivered, { declared, members }: OtherRecords = {}): Examination {
  const log = delivered.ownRecords ?? delivered.log;
  const work = workOf(log);
  return {
    drivers: { count: log.drivers.ids.length, attributes: log.drivers.attributes },
    // Drivers' own exports each cover their own dates and tables, so they cannot be held to one another.
    reconciliations: log.isMarketSample ? {} : reconcileFiles(work, delivered, { declared, members }),
    isDriversOwn: log.isMarketSample,
    coverage: coverageOf(work),
    members: members ? checkMembers(work, members) : [],
  };
}

function reconcileFiles(
  work: Work,
  { account, changes = [], roster }: Delivered,
  { declared, members }: OtherRecords,
): Examination['reconciliations'] {
  const { log, days } = work;
  const { offers, positions } = log;
  const offerOf = offers && acceptedOffers(work, offers);
  const cancelled = account.trips.setAside['not-completed'] ?? 0;
  return {
    'trips-offline': tripsOffline(work),
    // Only an offer or a member can say what such a trip paid.
    ...((offers?.pay || members) && { 'trips-unpaid': tripsUnpaid(log) }),
    'days-without-trips': daysWithoutTrips(days),
    strangers: strangers(account),
    'later-delivery': laterDelivery(log, changes),
    ...(offerOf && {
      'offers-without-trips': offersWithoutTrips(work, offers, offerOf, cancelled),
      'trips-without-offers': tripsWithoutOffers(work, offers, offerOf),
      'pay-offered': payOffered(work, offers, offerOf),
      refusals: refusals(work, offers, offerOf),
      'offers-offline': offersOffline(work, offers),
    }),
    ...(positions && {
      'positions-offline': positionsOffline(work, positions),
      'online-unseen': onlineUnseen(work, positions),
    }),
    ...(roster && {
      'work-without-roster': workWithoutRoster(log, roster.isListed),
      'roster-without-work': rosterWithoutWork(log.drivers.attributes, roster.isListed, roster.withoutWork),
    }),
    ...(declared && { 'declared-totals': declaredTotals(work, declared) }),
  };
}
