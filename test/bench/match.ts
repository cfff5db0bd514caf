// How well the replay gives back markets that it did not make.
import { CAUSES, loadMarket, matchOf, VARIANTS, withoutDecisions } from '../reference/replay/markets.ts';
import { checkTargets, printTable } from './tables.ts';

type Row = Awaited<ReturnType<typeof matchOf>> & { name: string };

/** From trips and shifts alone, the control should keep these gaps. It cannot see the others' causes. */
const SEEN_IN_TRIPS = ['vehicles', 'speed', 'hours'];

const missOf = ({ loggedGap, replayedGap }: Row) => Math.abs(replayedGap - loggedGap);
const worst = (rows: Row[], figure: (row: Row) => number) => Math.max(...rows.map(figure));

function print(title: string, rows: Row[]) {
  console.log(`${title}\n`);
  printTable(
    ['Market', 'Judged', 'Match', 'Served, %', 'Rate, %', 'Wait, min', 'Logged gap', 'Replayed gap', 'Fair gap'],
    rows.map(({ name, world, verdict, served, rate, wait, loggedGap, replayedGap, fairGap }) => [
      ...[name, String(world), verdict],
      ...[served, rate, wait, loggedGap, replayedGap, fairGap].map((figure) => figure.toFixed(1)),
    ]),
  );
}

function targetsWithDecisions(label: string, rows: Row[]) {
  return [
    {
      what: `${label}: markets with no fitted world`,
      measured: rows.filter(({ world }) => world !== 'fitted').length,
      atMost: 0,
    },
    { what: `${label}: unserved, %`, measured: worst(rows, ({ served }) => 100 - served), atMost: 2 },
    { what: `${label}: mean rate from the log's, %`, measured: worst(rows, ({ rate }) => Math.abs(rate)), atMost: 3 },
    { what: `${label}: mean wait from the log's, min`, measured: worst(rows, ({ wait }) => Math.abs(wait)), atMost: 1 },
    { what: `${label}: gap from the log's at worst`, measured: worst(rows, missOf), atMost: 4 },
    {
      what: `${label}: the same on average`,
      measured: rows.reduce((sum, row) => sum + missOf(row), 0) / rows.length,
      atMost: 1.5,
    },
  ];
}

export async function run() {
  const [five, three, variants]: Row[][] = [[], [], []];
  for (const name of CAUSES) {
    const loaded = await loadMarket([`${name}=1`]);
    five.push({ name, ...(await matchOf(loaded)) });
    three.push({ name, ...(await matchOf(withoutDecisions(loaded))) });
  }
  for (const [name, { settings, habits }] of Object.entries(VARIANTS)) {
    variants.push({ name, ...(await matchOf(await loadMarket(settings, habits))) });
  }
  print('Each cause in turn, from all five files:', five);
  print('From trips, shifts and drivers:', three);
  print('Other maps, dispatchers and habits, from all five files:', variants);
  const seen = three.filter(({ name }) => SEEN_IN_TRIPS.includes(name));
  const all = [...five, ...three, ...variants];
  return checkTargets([
    ...targetsWithDecisions('Five files', five),
    ...targetsWithDecisions('Other markets', variants),
    { what: 'Poor matches', measured: all.filter(({ verdict }) => verdict === 'poor').length, atMost: 0 },
    {
      what: `Three files: gap from the log's, for ${SEEN_IN_TRIPS.join(', ')}`,
      measured: worst(seen, missOf),
      atMost: 3,
    },
    {
      what: "Three files: the fair world's gap over the control's",
      measured: worst(seen, (row) => Math.abs(row.fairGap / row.replayedGap)),
      atMost: 0.5,
    },
    {
      what: 'Jobs given to a driver who may not take them',
      measured: worst(all, ({ forbidden }) => forbidden),
      atMost: 0,
    },
  ]);
}
