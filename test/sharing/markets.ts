import { runAudit, type AuditRun } from '../../core/audit/run.ts';
import { groupsCsv, resultJson, tableCsv } from '../../core/case/exports/contents.ts';
import type { Log } from '../../core/common/log.ts';
import { createRandom } from '../../core/common/random.ts';
import { parseSettings } from '../../core/common/settings.ts';
import type { LoadedLog } from '../../core/log/load.ts';
import { disclose, inWordsToShare, shareAssignments, shareDrivers } from '../../core/sharing/share.ts';
import type { Detail } from '../../core/sharing/types.ts';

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

export async function sharedOf(loaded: Loaded, given: Given, detail: Detail = 'groups') {
  return inWordsToShare(await disclose(loaded, await audited(loaded, given), detail));
}

/** Every file that could be passed on, without the digest. The PDFs are made from the result alone. */
export async function filesOf(loaded: Loaded, run: AuditRun, detail: Detail) {
  const result = inWordsToShare(await disclose(loaded, run, detail));
  const text = (chunks: Iterable<string>) => [...chunks].join('');
  return {
    json: resultJson(result).replace(result.digest, ''),
    groups: text(groupsCsv(result)),
    drivers: text(tableCsv(shareDrivers(loaded.log, run))),
    assignments: run.replays && text(tableCsv(shareAssignments(loaded.log, run))),
  };
}

export function recordsOf(table: Iterable<readonly unknown[]>) {
  const [header, ...rows] = table;
  return rows.map((row) => Object.fromEntries(header.map((name, column) => [name, row[column]])));
}

export function payOf({ trips }: Log, driver: number) {
  return trips.pay.reduce((total, pay, trip) => total + (trips.driver[trip] === driver ? pay : 0), 0);
}
