import * as z from 'zod';
import type { Log } from '../common/log.ts';
import type { Settings } from '../common/settings.ts';
import { DAY } from '../common/time.ts';
import { zeroIfMissing } from '../measures/summary.ts';
import { MarketClock } from '../measures/work/market-clock.ts';
import type { Shown } from './shown.ts';

const totalSchema = z.object({
  /** Positions in `Footprint.drivers`. */
  drivers: z.array(z.int()),
  /** The first day, and the day after the last, counted from 1970 on the market's clock. Absent for all days. */
  from: z.int().optional(),
  until: z.int().optional(),
});

const ledgerSchema = z.object({
  /** Totals can be taken from one another only if they are of one quantity. */
  quantity: z.string(),
  /** For each driver, a day and that day's amount in cents, then the next day, and so on. */
  amounts: z.array(z.array(z.number())),
  totals: z.array(totalSchema),
});

export const footprintSchema = z.object({
  minGroup: z.int(),
  groupBy: z.array(z.array(z.string())),
  /** The ids of the drivers shown. */
  drivers: z.array(z.string()),
  ledgers: z.array(ledgerSchema),
});

/** Whose pay, on which days, lies behind each figure of an export. It stays in the case, and is never shared. */
export type Footprint = z.output<typeof footprintSchema>;
export type Ledger = z.output<typeof ledgerSchema>;
export type Total = z.output<typeof totalSchema>;

/** For each driver of the log, their pay on each day on which they worked or were paid. */
function dailyPay({ drivers, trips, shifts, payments, timeZone }: Log, { tips }: Settings): Map<number, number>[] {
  const clock = new MarketClock(timeZone);
  const days = drivers.ids.map(() => new Map<number, number>());
  const add = (driver: number, at: number, pay: number, tip: number | undefined): void => {
    const day = Math.floor(clock.local(at) / DAY);
    days[driver].set(day, (days[driver].get(day) ?? 0) + pay + (tips === 'include' ? zeroIfMissing(tip ?? 0) : 0));
  };
  for (let row = 0; row < trips.count; row++)
    add(trips.driver[row], trips.pickupAt[row], trips.pay[row], trips.tip?.[row]);
  for (let row = 0; row < payments.count; row++)
    add(payments.driver[row], payments.at[row], payments.pay[row], payments.tip[row]);
  for (let row = 0; row < shifts.count; row++) add(shifts.driver[row], shifts.start[row], 0, 0);
  return days;
}

/** A figure of a further section, by the drivers' positions in the log. */
export interface Behind {
  /** Pay itself by default. */
  quantity?: string;
  /** Each driver's amounts by day. By default all their pay. */
  amountsOf?: (driver: number, dailyPay: Map<number, number>) => Iterable<[day: number, amount: number]>;
  totals: Total[];
}

/** All the drivers shown, and then each of their groups. */
export function groupsOf({ population: { members, groupings } }: Shown): number[][] {
  return [members, ...groupings.flatMap(({ groups }) => groups.map((group) => group.members))].map((own) => [...own]);
}

/** Gives the footprint of the audit's own figures together with any further ones. */
export function footprints(log: Log, shown: Shown, settings: Settings): (further: Behind[]) => Footprint {
  const members = [...shown.population.members];
  const positions = new Map(members.map((driver, position) => [driver, position]));
  const pay = dailyPay(log, settings);
  const ledgerOf = ({ quantity = 'pay', amountsOf = (_, own) => own, totals }: Behind): Ledger => ({
    quantity,
    amounts: members.map((driver) =>
      [...amountsOf(driver, pay[driver])].flatMap(([day, amount]) => [day, Math.round(100 * amount)]),
    ),
    totals: totals.map((total) => ({
      ...total,
      drivers: total.drivers.flatMap((driver) => positions.get(driver) ?? []),
    })),
  });
  const totals = groupsOf(shown).map((drivers) => ({ drivers }));
  const overAllDays = (driver: number): [number, number][] => [
    [0, [...pay[driver].values()].reduce((sum, own) => sum + own, 0)],
  ];
  return (further) => ({
    minGroup: settings.minGroup,
    groupBy: settings.groupBy,
    drivers: members.map((driver) => log.drivers.ids[driver]),
    ledgers: [
      { totals: [...totals, ...further.flatMap((one) => (one.amountsOf ? [] : one.totals))] },
      // On another clock the days differ, though the sums over them do not.
      { quantity: 'pay over all days', amountsOf: overAllDays, totals },
      ...further.filter(({ amountsOf }) => amountsOf),
    ].map(ledgerOf),
  });
}
