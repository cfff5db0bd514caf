import { UNSERVED, type Dispatch, type Places, type Trips } from '../common/log.ts';
import { HOUR } from '../common/time.ts';
import { towardPickups } from '../habits/cruising/toward-pickups.ts';
import type { Cruising, Habits } from '../habits/types.ts';
import { nearestDispatcher } from './dispatchers/nearest.ts';
import type { Market, Rules } from './market.ts';
import { replay } from './replay.ts';
import { firstDays } from './stretch.ts';

const MOST_TRIPS = 16_000;
const FEWEST_TRIPS = 200;
const HIGHEST_SHARE = 0.95;
/** Pickups that take this much longer than in the log, as a share, count as a match. */
const CLOSE_ENOUGH = 0.02;
const MOST_TRIALS = 3;

/**
 * For a log without positions: one rate of cruising for all drivers, at which nearest-driver dispatch reaches pickups as
 * quickly as the log did. Null when it does so with drivers standing still, or the log does not time its pickups.
 */
export function cruisingThatMatches(
  whole: Market & { habits: Habits },
  places: Places,
  rules: Rules,
  onProgress: () => void,
): Cruising | null {
  const { trips, habits } = whole;
  if (trips.count < FEWEST_TRIPS || !(trips.acceptedAt ?? trips.requestedAt)) return null;
  const market = firstDays(whole, MOST_TRIPS);
  const excessWith = (cruising: Cruising | null): number =>
    excessOf(
      market.trips,
      replay({ ...market, habits: { ...habits, cruising } }, rules, nearestDispatcher, onProgress),
    );
  let low = { share: 0, excess: excessWith(null) };
  if (!(low.excess > CLOSE_ENOUGH)) return null;
  const cruisingAt = towardPickups(places, rules.speedKmh / habits.driving.detour / HOUR);
  let high = { share: HIGHEST_SHARE, excess: excessWith(cruisingAt(HIGHEST_SHARE)) };
  if (high.excess >= 0) return high.excess < low.excess - CLOSE_ENOUGH ? cruisingAt(HIGHEST_SHARE) : null;
  // The method of false position.
  for (let trials = 0; ; trials++) {
    const share = low.share + ((high.share - low.share) * low.excess) / (low.excess - high.excess);
    const excess = trials < MOST_TRIALS ? excessWith(cruisingAt(share)) : 0;
    if (!(Math.abs(excess) > CLOSE_ENOUGH)) return cruisingAt(share);
    if (excess > 0) low = { share, excess };
    else high = { share, excess };
  }
}

/** How much longer the replay's pickups take than the log's, as a share: from accepting, else from the request. */
function excessOf(trips: Trips, world: Dispatch): number {
  let [logged, replayed] = [0, 0];
  const timeOf = (own: Dispatch, trip: number): number =>
    own.pickupAt[trip] - ((trips.acceptedAt ? own.acceptedAt : trips.requestedAt)?.[trip] ?? NaN);
  for (let trip = 0; trip < trips.count; trip++) {
    const time = timeOf(trips, trip);
    if (world.driver[trip] === UNSERVED || !(time >= 0 && time <= HOUR)) continue;
    logged += time;
    replayed += timeOf(world, trip);
  }
  return replayed / logged - 1;
}
