import { hasCode, message, type Message, type MessageCode } from '../../text/message.ts';
import type { Role } from '../../tables/kinds.ts';
import type { LoadedLog } from '../load.ts';
import { dayOf } from '../selection/dates.ts';
import { hoursOnline } from './tallies.ts';

/** What some files come to as one log: the few figures by which a user can see that one was misread. */
export interface Together {
  trips: number;
  drivers: number;
  /** How many of the drivers the roster lists. Null without one. */
  inRoster: number | null;
  /** All pay, without tips, over all the time online or on a job. Null when there is no such time. */
  payPerHour: number | null;
  currency: string | null;
  /** For each kind of table that has dates. Payments that belong to a trip go by its date. */
  days: { role: Role; first: string; last: string }[];
  /** Signs that the files do not fit each other, and what had to be left out. */
  disagreements: Message[];
  /** What was decided about one file because of another. */
  decisions: Message[];
}

const DISAGREEMENTS: MessageCode[] = [
  'log.roster-matches-nobody',
  'log.not-in-roster',
  'log.roster-conflicts',
  'log.faulty-rows',
];
const DECISIONS: MessageCode[] = [
  'log.roster-id-changed',
  'pay.fares-replaced',
  'pay.ledger-repeats',
  'log.all-inferred',
  'pay.not-by-trip',
];

export function summariseTogether({ log, account }: LoadedLog): Together {
  const { trips, shifts, payments, offers, positions, drivers, timeZone } = log;
  const times: [Role, Float64Array | undefined][] = [
    ['trips', trips.pickupAt],
    ['shifts', shifts.start.filter((_, shift) => !drivers.shiftsInferred[shifts.driver[shift]])],
    ['payments', payments.at],
    ['offers', offers?.offeredAt],
    ['positions', positions?.at],
  ];
  const hours = hoursOnline(log).reduce((sum, own) => sum + own, 0);
  return {
    trips: trips.count,
    drivers: account.drivers,
    inRoster: account.roster.used > 0 ? account.drivers - account.quality.driversNotInRoster : null,
    payPerHour: hours > 0 && !log.hasNoPay ? account.totals.pay / hours : null,
    currency: log.currency,
    days: times.flatMap(([role, column]) => {
      if (!column?.length) return [];
      const [first, last] = [Math.min, Math.max].map((pick) =>
        dayOf(
          column.reduce((a, b) => pick(a, b)),
          timeZone,
        ),
      );
      return [{ role, first, last }];
    }),
    decisions: account.warnings.filter((warning) => DECISIONS.some((code) => hasCode(warning, code))),
    disagreements: [
      ...account.keyWarnings.filter((warning) => DISAGREEMENTS.some((code) => hasCode(warning, code))),
      ...message.when(account.leftOut?.drivers, 'left-out.summary', account.leftOut),
    ],
  };
}
