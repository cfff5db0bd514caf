import { auditOf } from '../reference/causes/audit.ts';
import { platformRows, truePart } from '../reference/causes/platforms.ts';
import { checkTargets, printTable } from './tables.ts';

/** With and without the preference. In a food market one play's gap holds over 2 points of luck. */
const PLAYS = 12;
const MIXED = 'food stacked queued broadcast';
const RULES = ['', 'batch', 'queued', 'broadcast', 'food', 'stacked', 'batch queued', 'food stacked queued', MIXED];
const HABITS = ['broadcast reflex', `${MIXED} reflex`, 'food stacked queued batch declines', 'batch queued cruising'];

const settingsOf = (names: string) => Object.fromEntries(names.split(' ').map((name) => [name, 1]));
const points = (share: number) => (100 * share).toFixed(1);

async function weigh(names: string) {
  const settings = settingsOf(names);
  const { worlds, gapIn, women, match } = await auditOf(platformRows(settings));
  const truth = settings.penalty || settings.tier ? truePart(settings, PLAYS) : 0;
  const { logged, replayed } = match.routes ?? {};
  const row = {
    names,
    truth,
    finding: women.dispatch.finding,
    likeliest: women.likelyCauses.at(0) ?? '',
    part: women.parts.dispatch?.gap ?? NaN,
    dropped: gapIn('fitted') - gapIn('blind'),
    gapError: gapIn('fitted') - gapIn('logged'),
    served: match.servedShare,
    routeError: Math.max(...['queued', 'stacked'].map((kind) => Math.abs(replayed?.[kind] - logged?.[kind]) || 0)),
    isNarrowed:
      Math.abs(gapIn('fairBlind')) < Math.abs(gapIn('logged')) &&
      worlds.fairBlind!.intra.gini! < worlds.logged.intra.gini!,
  };
  console.error(JSON.stringify(row));
  return row;
}

/** The reference data's platforms, whose true dispatch part is known from playing them without the preference. */
export async function run() {
  const [biased, neutral]: Awaited<ReturnType<typeof weigh>>[][] = [[], []];
  for (const rules of RULES)
    for (const cause of ['penalty', 'tier']) biased.push(await weigh(`${rules} ${cause}`.trim()));
  for (const names of HABITS) neutral.push(await weigh(names));
  const all = [...biased, ...neutral];
  printTable(
    ['Market', 'Dispatch', 'Likeliest cause', 'Truth', 'Part', '`fitted` less `blind`', '`fitted` less the log'],
    all.map(({ names, finding, likeliest, truth, part, dropped, gapError }) => [
      ...[names, finding, likeliest],
      ...[truth, part, dropped, gapError].map(points),
    ]),
  );
  const worst = (rows: typeof all, figure: (row: (typeof all)[number]) => number) =>
    Math.max(...rows.map((row) => Math.abs(figure(row))));
  const wrong = [
    ...biased.filter(({ finding }) => finding !== 'against'),
    ...neutral.filter(({ finding }) => finding === 'against' || finding === 'in-favour'),
    ...neutral.filter(({ names, likeliest }) => names.includes('reflex') && likeliest !== 'accepting'),
  ];
  return checkTargets([
    { what: 'Wrong findings', measured: wrong.length, atMost: 0 },
    {
      what: 'The part’s worst error, over 2 points or a sixth of the truth',
      measured: worst(biased, ({ part, truth }) => (part - truth) / Math.max(0.02, truth / 6)),
      atMost: 1,
    },
    {
      what: 'That of `fitted` less `blind`, in points',
      measured: worst(biased, ({ dropped, truth }) => 100 * (dropped - truth)),
      atMost: 2,
    },
    { what: 'That of `fitted`’s gap', measured: worst(all, ({ gapError }) => 100 * gapError), atMost: 3 },
    { what: 'That of its shares queued and stacked', measured: worst(all, (row) => 100 * row.routeError), atMost: 5 },
    { what: 'Jobs unserved, in per cent', measured: worst(all, ({ served }) => 100 * (1 - served)), atMost: 2 },
    {
      what: 'Biased markets in which `fairBlind` fails to narrow the gap or the Gini',
      measured: biased.filter(({ isNarrowed }) => !isNarrowed).length,
      atMost: 0,
    },
  ]);
}
