import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { clearPeriod } from '../../core/clearing/clear.ts';
import { periodAsSdpa } from '../../core/clearing/semidefinite/export-sdp.ts';
import { solvePaperRelaxation } from '../../core/clearing/semidefinite/paper-sdp.ts';
import { periodFromJson } from '../../core/clearing/period-file.ts';
import type { ClearingOptions, Period } from '../../core/clearing/period.ts';
import { fleetPeriod, paperPeriod } from '../clearing/periods.ts';
import { fairclearJson } from '../support/cli.ts';
import { highsProgram, type Outcome, sdpProgram, TIME_LIMIT_SECONDS } from './solver-rivals.ts';
import { checkTargets, printTable } from './tables.ts';
import { inScratchFolder } from './timing.ts';

/** Every solver gets the same `count` periods. One that fails to finish a period is not given the rest. */
const SIZES = [
  { jobs: 5, drivers: 10, count: 21 },
  { jobs: 10, drivers: 20, count: 21 },
  { jobs: 15, drivers: 25, count: 5 },
  { jobs: 50, drivers: 100, count: 5 },
];
const BOUND_ONLY = { presolve: false, search: false };
const BALANCED = { intra: 'intra5', inter: 'inter3', form: 'squared' } as const;

const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];
const medianTime = (outcomes: Outcome[]) => median(outcomes.map(({ milliseconds }) => milliseconds));
const figure = (value: number) =>
  value < Infinity
    ? Number(value.toPrecision(3)).toLocaleString('en-GB', { maximumFractionDigits: 9 })
    : 'did not finish';

function timed<Result>(work: () => Result) {
  const start = performance.now();
  const result = work();
  return { ...result, milliseconds: performance.now() - start };
}

/** The median of three runs. */
function clearTimed(period: Period, options: ClearingOptions): Outcome {
  const runs = [1, 2, 3].map(() => timed(() => clearPeriod(period, options)));
  const [{ status, objective, bound }] = runs;
  if (options.search !== false && status !== 'optimal') throw new Error('A benchmark period was not proved optimal.');
  return {
    milliseconds: median(runs.map((run) => run.milliseconds)),
    value: options.search === false ? bound! : objective,
  };
}

function untilUnfinished<Input>(inputs: Input[], solve: (input: Input) => Outcome) {
  const outcomes: Outcome[] = [];
  for (const input of inputs) {
    const outcome = solve(input);
    if (outcome.milliseconds === Infinity) return [outcome];
    outcomes.push(outcome);
  }
  return outcomes;
}

function checkAgreement(what: string, ours: Outcome[], theirs: Outcome[], tolerance: number) {
  theirs.slice(0, ours.length).forEach(({ value, milliseconds }, index) => {
    if (milliseconds === Infinity || Math.abs(value - ours[index].value) <= tolerance * (1 + Math.abs(value))) return;
    throw new Error(`${what}: ${value} against our ${ours[index].value} on period ${index}.`);
  });
}

/** Lets V8 compile the solver, on other periods than those that are timed. */
function warmUp() {
  for (let seed = 1000; seed < 1200; seed++) {
    for (const form of ['squared', 'absolute'] as const) clearPeriod(periodFromJson(paperPeriod(10, 20, seed, form)));
    clearPeriod(periodFromJson(paperPeriod(10, 20, seed)), BOUND_ONLY);
  }
}

async function compareSizes(folder: string) {
  const [sdpa, csdp, highs] = [sdpProgram('sdpa', folder), sdpProgram('csdp', folder), await highsProgram()];
  for (let seed = 1000; seed < 1010; seed++) highs(paperPeriod(10, 20, seed, 'absolute'));
  warmUp();
  return SIZES.map(({ jobs, drivers, count }) => {
    const plainPeriods = (form?: 'absolute') =>
      Array.from({ length: count }, (_, seed) => paperPeriod(jobs, drivers, seed, form));
    const periods = plainPeriods().map(periodFromJson);
    const paperSdp = (period: Period) => periodAsSdpa(period, { relaxation: 'paper' });
    const results = {
      name: `${jobs} × ${drivers}`,
      optimum: periods.map((period) => clearTimed(period, {})),
      compact: periods.map((period) => clearTimed(period, BOUND_ONLY)),
      sdpaCompact: untilUnfinished(periods, (period) => sdpa(periodAsSdpa(period))),
      sdpa: untilUnfinished(periods, (period) => sdpa(paperSdp(period))),
      csdp: untilUnfinished(periods, (period) => csdp(paperSdp(period))),
      ownPaper: periods
        .slice(0, jobs <= 10 ? 1 : 0)
        .map((period) => timed(() => ({ value: solvePaperRelaxation(period).bound! }))),
      absolute: plainPeriods('absolute').map((plain) => clearTimed(periodFromJson(plain), {})),
      highs: untilUnfinished(plainPeriods('absolute'), highs),
    };
    checkAgreement('SDPA on the compact SDP', results.compact, results.sdpaCompact, 1e-5);
    checkAgreement("SDPA on the paper's SDP", results.ownPaper, results.sdpa, 1e-5);
    checkAgreement("CSDP on the paper's SDP", results.ownPaper, results.csdp, 1e-5);
    checkAgreement('HiGHS', results.absolute, results.highs, 2e-4);
    return results;
  });
}

type Comparison = Awaited<ReturnType<typeof compareSizes>>;

function printTimes(sizes: Comparison) {
  const row = (label: string, key: Exclude<keyof Comparison[number], 'name'>) => [
    label,
    ...sizes.map((size) => (size[key].length > 0 ? figure(medianTime(size[key])) : 'not run')),
  ];
  const ratio = (label: string, theirs: 'sdpa' | 'highs', ours: 'optimum' | 'compact' | 'absolute') => [
    label,
    ...sizes.map((size) =>
      medianTime(size[theirs]) < Infinity ? `${figure(medianTime(size[theirs]) / medianTime(size[ours]))}×` : '',
    ),
  ];
  printTable(
    ['Median ms, jobs × drivers', ...sizes.map(({ name }) => name)],
    [
      row('Fairclear, proven optimum', 'optimum'),
      row('Fairclear, compact SDP alone', 'compact'),
      row('SDPA, compact SDP', 'sdpaCompact'),
      row("SDPA, paper's SDP", 'sdpa'),
      row("CSDP, paper's SDP", 'csdp'),
      row("Fairclear, paper's SDP (one period)", 'ownPaper'),
      row('Fairclear, absolute form, proven optimum', 'absolute'),
      row('HiGHS, absolute form', 'highs'),
      ratio("SDPA on the paper's SDP ÷ proven optimum", 'sdpa', 'optimum'),
      ratio("SDPA on the paper's SDP ÷ compact SDP alone", 'sdpa', 'compact'),
      ratio('HiGHS ÷ absolute form', 'highs', 'absolute'),
    ],
  );
}

function printBounds(sizes: Comparison) {
  const gaps = (key: 'compact' | 'sdpa', pick: (gaps: number[]) => number) =>
    sizes.map((size) => {
      const shares = size[key].map(({ value }, index) => 100 * (1 - value / size.optimum[index].value));
      return shares.some(Number.isNaN) ? '' : `${pick(shares).toFixed(4)}%`;
    });
  const worst = (shares: number[]) => Math.max(...shares);
  printTable(
    ['Bound, below the optimum by', ...sizes.map(({ name }) => name)],
    [
      ['Compact SDP, median', ...gaps('compact', median)],
      ['Compact SDP, worst', ...gaps('compact', worst)],
      ["Paper's SDP, median", ...gaps('sdpa', median)],
      ["Paper's SDP, worst", ...gaps('sdpa', worst)],
    ],
  );
}

/** What `fairclear clear` reports for each period in a fresh process, where V8 has compiled nothing yet. */
function printColdTimes(folder: string) {
  const path = join(folder, 'periods.json');
  writeFileSync(path, JSON.stringify(Array.from({ length: 40 }, (_, seed) => paperPeriod(10, 20, seed))));
  const [optimum, compact] = [[], ['--bound-only']].map((flags) =>
    figure(medianTime(fairclearJson(['clear', path, ...flags]))),
  );
  console.log(
    `Without warm-up, over 40 periods of 10 × 20: ${optimum} ms to the optimum, ${compact} ms for the SDP alone.\n`,
  );
}

function printReplayPeriods() {
  const shapes = [
    { count: 2000, jobs: 3, drivers: 20, candidates: 12, fleet: 80, groups: 2, hours: 20 },
    { count: 2000, jobs: 25, drivers: 200, candidates: 12, fleet: 6000, groups: 2, hours: 50 },
    { count: 200, jobs: 30, drivers: 100, candidates: 12, fleet: 1200, groups: 25, hours: 6 },
    { count: 3, jobs: 500, drivers: 700, candidates: 300, fleet: 3000, groups: 30, hours: 6, atOnePlace: true },
  ];
  const rows = shapes.map(({ count, ...shape }) => {
    const periods = Array.from({ length: count }, (_, seed) => fleetPeriod(shape, BALANCED, seed));
    const results = periods.map((period) => timed(() => clearPeriod(period, { effort: 'replay' })));
    return [
      `${shape.jobs} jobs, ${shape.candidates} candidates each, ${shape.groups} groups`,
      figure(results.reduce((sum, { milliseconds }) => sum + milliseconds, 0) / count),
      `${results.filter(({ status }) => status === 'optimal').length} of ${count}`,
      `${(100 * Math.max(...results.map(({ objective, bound }) => 1 - bound! / objective))).toFixed(2)}%`,
    ];
  });
  printTable(["A replay's period", 'Mean ms', 'Proved optimal', 'Worst gap'], rows);
}

export async function run(): Promise<boolean> {
  return inScratchFolder(async (folder) => {
    const sizes = await compareSizes(folder);

    console.log(
      `The periods are synthetic: ${SIZES.map(({ count }) => count).join(', ')} of the four sizes. Fairclear and HiGHS run ` +
        'warmed up, from the period or the model in memory. Every solver has one thread. For SDPA and CSDP the ' +
        'times include reading the problem, and leave out starting the process. They give only a bound. The limit is ' +
        `${TIME_LIMIT_SECONDS} s a period.\n`,
    );
    printTimes(sizes);
    printColdTimes(folder);
    printBounds(sizes);
    printReplayPeriods();
    const { optimum, compact, absolute, sdpa, highs } = sizes[1];
    // A rival that did not finish at this size leaves nothing to compare, which must not pass.
    const share = (ours: Outcome[], theirs: Outcome[]) =>
      medianTime(theirs) < Infinity ? (100 * medianTime(ours)) / medianTime(theirs) : NaN;
    return checkTargets([
      { what: "10 × 20: proven optimum, % of SDPA's time", measured: share(optimum, sdpa), atMost: 1 },
      { what: "10 × 20: compact SDP alone, % of SDPA's time", measured: share(compact, sdpa), atMost: 2 },
      { what: "10 × 20: absolute form, % of HiGHS's time", measured: share(absolute, highs), atMost: 10 },
    ]);
  });
}

if (import.meta.main) process.exitCode = (await run()) ? 0 : 1;
