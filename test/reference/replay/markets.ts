// Markets from the reference data's generator, which shares no code with the project, and how well the audit gives them back.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runAudit, type AuditRun } from '../../../core/audit/run.ts';
import { parseSettings } from '../../../core/common/settings.ts';
import type { LoadedLog } from '../../../core/log/load.ts';
import type { World } from '../../../core/measures/types.ts';
import { loadFiles } from '../../audit/cities.ts';
import { referencePath } from '../../support/reference.ts';

const generator = await import(pathToFileURL(referencePath('tools', 'market.mjs')).href);

export const CAUSES = Object.keys(generator.CAUSES);

type Point = number[];
type Driver = { female: boolean; home: Point; at: Point; roaming: number; keenness: number; idleSince: number };
type Dice = { random: () => number; normal: () => number };

/** Markets whose map, dispatcher or habits differ in shape from the generator's own. Each has a gap to give back. */
export const VARIANTS: Record<string, { settings: string[]; habits: object }> = {
  'towns along a coast': {
    settings: ['cruising=1'],
    habits: {
      hubs: [
        [-7, 0, 1, 0.3],
        [0, 1, 1.3, 0.35],
        [7, -1, 0.8, 0.25],
        [0, 0, 4, 0.1],
      ],
    },
  },
  'a quiet market': { settings: ['cruising=1'], habits: { busyness: 0.8 } },
  'a stretched market': { settings: ['speed=1'], habits: { busyness: 2.4 } },
  'longest idle first': {
    settings: ['declines=1'],
    habits: {
      score: (eta: number, { idleSince }: Driver, _job: object, _causes: object, now: number) =>
        eta < 6 ? (idleSince - now) / 60 : eta,
    },
  },
  'women drive home': {
    settings: [],
    habits: {
      heading: (driver: Driver, hubs: Point[], dice: Dice) =>
        driver.female ? driver.home : generator.HABITS.heading(driver, hubs, dice),
    },
  },
  'drivers wander': {
    settings: ['vehicles=1'],
    habits: {
      heading: ({ at }: Driver, _: Point[], { normal }: Dice) => at.map((value) => 0.6 * value + 2 * normal()),
    },
  },
  'women refuse far pickups': {
    settings: [],
    habits: { keenness: (km: number, { keenness, female }: Driver) => keenness + 1 - (female ? 1.4 : 0.4) * km },
  },
  'men refuse cheap jobs': {
    settings: [],
    habits: {
      keenness: (km: number, { keenness, female }: Driver, { pay }: { pay: number }) =>
        keenness - 0.3 * km + (female ? 0 : 2.5 * Math.log(pay / 12)),
    },
  },
};

/** `settings` are the generator's, such as "speed=1". */
export async function loadMarket(settings: string[], habits: object = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'fairclear-market-'));
  try {
    generator.main([folder, ...settings], { ...generator.HABITS, ...habits });
    const roles = ['trips', 'drivers', 'shifts', 'offers', 'positions'];
    return await loadFiles(Object.fromEntries(roles.map((role) => [role, join(folder, `${role}.csv`)])));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function withoutDecisions(loaded: LoadedLog): LoadedLog {
  return { ...loaded, log: { ...loaded.log, offers: null, positions: null } };
}

export function gapIn(world: World | undefined) {
  return world!.groupings[0].groups.find(({ name }) => name === 'female')!.gap!;
}

/** Gaps and shares are in percentage points. */
export async function matchOf(loaded: LoadedLog) {
  const run = await runAudit(loaded, parseSettings({ groupBy: [['gender']], reference: 'male', replay: { seeds: 1 } }));
  const { worlds, replay } = run.result;
  const { verdict, world, servedShare, meanRateDifference, waitDifferenceMinutes } = replay!.match;
  return {
    verdict,
    world,
    served: 100 * servedShare,
    rate: 100 * meanRateDifference!,
    wait: waitDifferenceMinutes!,
    loggedGap: 100 * gapIn(worlds.logged),
    replayedGap: 100 * gapIn(worlds[world!]),
    fairGap: 100 * gapIn(worlds.fair),
    forbidden: countForbidden(loaded, run),
  };
}

/** Large rides given to a car that is not large, in any world. The replay is never told of the roster's vehicles. */
function countForbidden({ log }: LoadedLog, { simulations }: AuditRun) {
  const vehicles = log.drivers.attributes.find(({ name }) => name === 'vehicle')!.values;
  const isLarge = (trip: number) => log.services[log.trips.service![trip]] === 'large';
  const { replay } = simulations!;
  if (!replay || !('worlds' in replay)) throw new Error('The market was not replayed.');
  return Object.values(replay.worlds)
    .flatMap(({ takers }) => takers)
    .flatMap((takers) => [...takers.filter((driver, trip) => isLarge(trip) && vehicles[driver] === 'standard')]).length;
}
