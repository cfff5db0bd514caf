import { spawnSync } from 'node:child_process';
import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { AuditResult } from '../../core/audit/result.ts';
import { wordsIn } from '../../core/text/words.ts';
import { TABLES } from '../../core/tables/kinds.ts';
import { startHost } from '../api/support.ts';
import { type MarketFiles, megabytes, membersFolder, referenceMarket, simulatedCity } from './scale-inputs.ts';
import { checkTargets, printTable } from './tables.ts';
import { inScratchFolder, LAUNCHER, medians, timeFairclear, timeNode, timeProcess, type Timing } from './timing.ts';

/** With DuckDB's module, which serves the benchmark alone. */
const PYTHON = process.env.FAIRCLEAR_BENCH_PYTHON ?? 'python3';

const SAMPLE_DAYS = 14;
const MEMBERS = 1000;

const DUCKDB = `
import resource, sys, duckdb
for number, path in enumerate(sys.argv[1:]):
    duckdb.execute(f'CREATE TABLE t{number} AS FROM read_csv(?)', [path])
    assert duckdb.execute(f'SELECT count(*) FROM t{number}').fetchone()[0] > 0
print(duckdb.__version__)
print('peak', resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, file=sys.stderr)`;

function timeDuckDb(files: MarketFiles) {
  return timeProcess(PYTHON, ['-c', DUCKDB, ...Object.values(files)]);
}

/** The command of release 0.2.0, built in a folder of its own. */
function timeEarlier(args: string[]) {
  const folder = process.env.FAIRCLEAR_EARLIER_RELEASE;
  if (!folder) throw new Error('Set FAIRCLEAR_EARLIER_RELEASE to a folder in which commit 3f5cc6c has been built.');
  return timeNode([join(folder, 'dist/cli/main.js'), ...args]);
}

function cityOf(trips: number, drivers: number, days: number) {
  const flags = Object.entries({ trips, drivers, days }).flatMap(([name, value]) => [`--${name}`, String(value)]);
  return simulatedCity(...flags, '--no-offers', '--position-every', '0');
}

function flagsFor(files: MarketFiles) {
  return [...Object.entries(files).flatMap(([role, path]) => [`--${role}`, path]), '--group-by', 'gender'];
}

function resultOf({ stdout }: Timing): AuditResult {
  return JSON.parse(stdout);
}

/** Fails unless at least 99 in 100 trips were audited: a few may be implausible. */
function audit(flags: string[], time = timeFairclear) {
  const timing = time(['audit', ...flags, '--json', '-']);
  const { read, used } = resultOf(timing).data.trips;
  if (!(used >= 0.99 * read)) throw new Error(`The audit used ${used} of ${read} trips.`);
  return timing;
}

function wholeAudit(files: MarketFiles, folder: string) {
  return [...flagsFor(files), '--pdf', join(folder, 'audit.pdf')];
}

function besideEarlier(rounds: number, flags: string[]) {
  return medians(rounds, { now: () => audit(flags), earlier: () => audit(flags, timeEarlier) });
}

function printRuns(
  title: string,
  { now, earlier }: ReturnType<typeof besideEarlier>,
  others: Record<string, Timing> = {},
) {
  const rows = Object.entries({ 'This release': now, 'Release 0.2.0': earlier, ...others });
  printTable(
    [title, 'Seconds', 'Peak MiB', '× 0.2.0'],
    rows.map(([name, timing]) => rowFor(name, timing, earlier)),
  );
}

function describeRows(timing: Timing) {
  const { data } = resultOf(timing);
  const kinds = (['trips', 'offers', 'positions'] as const).filter((kind) => data[kind]?.read);
  return kinds.map((kind) => `${wordsIn().plain(data[kind].read)} ${kind}`).join(', ');
}

function compareDigests(several: Timing, one: Timing) {
  const isSame = resultOf(several).digest === resultOf(one).digest;
  console.log(`One thread and several give ${isSame ? 'the same digest' : 'DIFFERENT digests'}.\n`);
  return isSame;
}

function rowFor(name: string, { seconds, mebibytes }: Timing, ...against: Timing[]) {
  return [
    name,
    seconds.toFixed(1),
    mebibytes.toFixed(0),
    ...against.map((other) => (seconds / other.seconds).toFixed(2)),
  ];
}

/** Through the calls that the window makes, from starting the engine to holding the results. */
async function timeSavedCase(folder: string, path: string) {
  const start = performance.now();
  const { host, call, choose } = startHost(folder);
  try {
    const { runs, settings } = await call('openCase', choose(path)[0]);
    await call('measure', {});
    await call('loadRun', { runId: runs[0].id });
    const opened = performance.now();
    const changeTo = async (...crossed: string[]) => {
      const before = performance.now();
      await call('saveSettings', { settings: { ...settings, groupBy: [crossed] } });
      await call('measure', {});
      return (performance.now() - before) / 1000;
    };
    return {
      open: (opened - start) / 1000,
      change: await changeTo('origin'),
      loading: await changeTo('origin', 'gender'),
      next: await changeTo('gender', 'origin'),
    };
  } finally {
    await host.stop();
  }
}

/** The seconds until twice as many positions as a case can hold are refused. */
function timeRefusal(files: MarketFiles, folder: string) {
  const positions = join(folder, 'positions.csv');
  const rows = Array.from({ length: 10_000 }, (_, row) => `D${row % 100},${1.8e9 + row},1.5,2.5\n`).join('');
  writeFileSync(positions, 'driver_id,at,lat,lon\n');
  for (let count = 0; count < 2 * TABLES.positions.rowLimit; count += 10_000) appendFileSync(positions, rows);
  const args = [LAUNCHER, 'audit', ...flagsFor({ ...files, positions })];
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 2 || !stderr.includes(wordsIn().plain(TABLES.positions.rowLimit))) {
    throw new Error(`Too many positions were not refused with the limit:\n${stderr}`);
  }
  return seconds;
}

/** The app's sample with all five files: as it is, on one thread, for ten times as long, and with too many positions. */
export function runSample() {
  return inScratchFolder((folder) => {
    const sample = simulatedCity('--days', String(SAMPLE_DAYS));
    const runs = besideEarlier(5, wholeAudit(sample, folder));
    const usual = runs.now;
    const oneThread = audit([...wholeAudit(sample, folder), '--threads', '1']);
    const longer = audit(wholeAudit(simulatedCity('--days', String(10 * SAMPLE_DAYS)), folder));
    printRuns(`\`audit --pdf\` of ${describeRows(usual)}, all synthetic`, runs, {
      'On one thread (one run)': oneThread,
      [`Ten times the days: ${describeRows(longer)} (one run)`]: longer,
    });
    const isSame = compareDigests(usual, oneThread);
    const areMet = checkTargets([
      { what: "The sample's whole audit, × 0.2.0", measured: usual.seconds / runs.earlier.seconds, atMost: 1 },
      { what: "The sample's whole audit, in GiB", measured: usual.mebibytes / 1024, atMost: 2 },
      { what: 'Ten times the days, × the sample', measured: longer.seconds / usual.seconds, atMost: 12 },
      { what: 'Refusing twice the limit of positions, in seconds', measured: timeRefusal(sample, folder), atMost: 5 },
    ]);
    return areMet && isSame;
  });
}

/** A large market with all five files. One run of each, as they are long. */
export function runMarket() {
  return inScratchFolder((folder) => {
    const market = referenceMarket('drivers=1500', 'days=50');
    const duckDb = timeDuckDb(market);
    const runs = besideEarlier(3, wholeAudit(market, folder));
    const title = `\`audit --pdf\` of ${describeRows(runs.now)}, all synthetic: ${megabytes(...Object.values(market))} MB`;
    printRuns(title, runs, { [`DuckDB ${duckDb.stdout.trim()} loads the files`]: duckDb });
    return checkTargets([
      { what: 'The whole audit, × 0.2.0', measured: runs.now.seconds / runs.earlier.seconds, atMost: 1 },
      { what: 'The whole audit, in GiB', measured: runs.now.mebibytes / 1024, atMost: 2 },
    ]);
  });
}

/** The measures of a million trips, which is mostly the reading of them. */
export async function runMillion() {
  const city = cityOf(1_000_000, 6000, 37);
  const duckDb = timeDuckDb(city);
  const runs = besideEarlier(7, [...flagsFor(city), '--no-replay']);
  const title = `\`audit --no-replay\` of ${describeRows(runs.now)}, all synthetic: ${megabytes(...Object.values(city))} MB`;
  printRuns(title, runs, { [`DuckDB ${duckDb.stdout.trim()} loads the files (one run)`]: duckDb });
  return checkTargets([
    { what: 'Measures alone, × 0.2.0', measured: runs.now.seconds / runs.earlier.seconds, atMost: 1.5 },
  ]);
}

/** A union's folder, with one small file for each member. */
export function runMembers() {
  return inScratchFolder((folder) => {
    const runs = besideEarlier(3, [
      '--trips',
      membersFolder(folder, MEMBERS),
      '--driver-from',
      'folder',
      '--no-replay',
    ]);
    printRuns(
      `\`audit --no-replay\` of ${wordsIn().plain(MEMBERS)} files: ${describeRows(runs.now)}, all synthetic`,
      runs,
    );
    return checkTargets([
      { what: "Members' files, × 0.2.0", measured: runs.now.seconds / runs.earlier.seconds, atMost: 0.33 },
    ]);
  });
}

/** A million trips with the replay, and the saved case in the window. */
export function runSavedCase() {
  return inScratchFolder(async (folder) => {
    const saved = join(folder, 'million.fairclear');
    const everything = audit([...wholeAudit(cityOf(1_000_000, 6000, 37), folder), '--case', saved]);
    const { open, change, loading, next } = await timeSavedCase(folder, saved);
    printTable(
      ['Run', 'Seconds', 'Peak MiB'],
      [rowFor(`\`audit --pdf --case\` of ${describeRows(everything)}: a case of ${megabytes(saved)} MB`, everything)],
    );
    console.log(
      `The first change that must load the trips, a crossing of two attributes, takes ${loading.toFixed(2)} s.\n`,
    );
    return checkTargets([
      { what: 'The whole audit, in GiB', measured: everything.mebibytes / 1024, atMost: 1 },
      { what: 'Opening the saved case on its results, in seconds', measured: open, atMost: 2 },
      { what: 'Changing the attribute straight after, in seconds', measured: change, atMost: 2 },
      { what: 'Crossing two attributes once the trips are loaded, in seconds', measured: next, atMost: 2 },
    ]);
  });
}

export function runTenMillion() {
  return inScratchFolder((folder) => {
    const { million } = medians(3, { million: () => audit(wholeAudit(cityOf(1_000_000, 6000, 37), folder)) });
    const larger = Object.entries({
      '6,000 drivers for 370 days': audit(wholeAudit(cityOf(10_000_000, 6000, 370), folder)),
      '60,000 drivers for 37 days': audit(wholeAudit(cityOf(10_000_000, 60_000, 37), folder)),
    });
    printTable(
      ['`audit --pdf`', 'Seconds', 'Peak MiB', '× 1 million'],
      [
        rowFor('1 million trips', million, million),
        ...larger.map(([name, timing]) => rowFor(`10 million: ${name}`, timing, million)),
      ],
    );
    return checkTargets(
      larger.flatMap(([name, { seconds, mebibytes }]) => [
        { what: `${name}, × 1 million`, measured: seconds / million.seconds, atMost: 12 },
        { what: `${name}, in GiB`, measured: mebibytes / 1024, atMost: 3 },
      ]),
    );
  });
}
