import { runAudit, type AuditRun } from '../../core/audit/run.ts';
import type { Log } from '../../core/common/log.ts';
import { createRandom } from '../../core/common/random.ts';
import { parseSettings } from '../../core/common/settings.ts';
import type { LoadedLog } from '../../core/log/load.ts';
import { EXPORTS } from '../../core/documents/exports.ts';
import { disclose } from '../../core/sharing/share.ts';
import { withWords } from '../../core/text/words.ts';

export type Loaded = Pick<LoadedLog, 'log' | 'account'>;
export type Given = NonNullable<Parameters<typeof parseSettings>[0]>;

/** The same market with other attributes. Each function gives a driver's value from their position. */
export function withAttributes(
  { log, account }: Loaded,
  rules: Record<string, (driver: number) => string | null>,
): Loaded {
  const attributes = Object.entries(rules).map(([name, valueOf]) => ({
    name,
    values: log.drivers.ids.map((_, driver) => valueOf(driver)),
    numbers: null,
  }));
  return { account, log: { ...log, drivers: { ...log.drivers, attributes } } };
}

/** The market as it would load if these drivers' every amount were multiplied by about `factor`. */
export function withOtherPay({ log, account }: Loaded, drivers: number[], factor: number): Loaded {
  const random = createRandom(1);
  const changed = <Table extends { driver: Int32Array }>(
    table: Table,
    isTheirs = (row: number) => drivers.includes(table.driver[row]),
  ) => {
    const columns = Object.entries(table).map(([name, column]) => [
      name,
      ['pay', 'tip', 'riderFare', 'bonus'].includes(name) && column
        ? (column as Float64Array).map((amount, row) =>
            isTheirs(row) ? amount * factor * (0.9 + random() / 5) : amount,
          )
        : column,
    ]);
    return Object.fromEntries(columns) as Table;
  };
  const { offers } = log;
  const trips = changed(log.trips);
  const sum = (column: Float64Array) => column.reduce((total, amount) => total + amount, 0);
  const extra = sum(trips.pay) - sum(log.trips.pay);
  const totals = Object.entries(account.totals).map(([name, total]) => [name, (total ?? 0) + extra]);
  return {
    log: {
      ...log,
      trips,
      payments: changed(log.payments),
      offers:
        offers &&
        changed(offers, (row) =>
          [offers.driver[row], trips.driver[offers.trip[row]]].some((driver) => drivers.includes(driver)),
        ),
    },
    account: {
      ...account,
      totals: Object.fromEntries(totals),
      sources: account.sources.map((source) => ({ ...source, bytes: source.bytes + Math.round(extra) })),
    },
  };
}

export function audited(loaded: Loaded, given: Given) {
  return runAudit(loaded, parseSettings({ replay: null, ...given }), { threads: 1 });
}

export async function sharedOf(loaded: Loaded, given: Given) {
  return withWords((await disclose(loaded, await audited(loaded, given))).result);
}

/** Every file that could be passed on, without the digest. The PDFs are made from the result alone. */
export async function filesOf(loaded: Loaded, run: AuditRun) {
  const { result } = await disclose(loaded, run);
  const [json, groups] = (['json', 'groups'] as const).map((kind) => [...EXPORTS[kind].content({ result })].join(''));
  return { json: json.replace(result.digest, ''), groups };
}

export function recordsOf(table: Iterable<readonly unknown[]>) {
  const [header, ...rows] = table;
  return rows.map((row) => Object.fromEntries(header.map((name, column) => [name, row[column]])));
}

export function payOf({ trips }: Log, driver: number) {
  return trips.pay.reduce((total, pay, trip) => total + (trips.driver[trip] === driver ? pay : 0), 0);
}

export const LONE = 7;
export const BY_FIRM: Given = { groupBy: [['firm']], minHours: 0 };
export const firm = (driver: number) => (driver % 3 ? 'City Cabs' : 'Star Cars');

/** Two firms, and one driver who is a firm of their own. */
export function withLoneFirm(city: Loaded): Loaded {
  return withAttributes(city, { firm: (driver) => (driver === LONE ? 'Jane Doe Taxi' : firm(driver)) });
}
