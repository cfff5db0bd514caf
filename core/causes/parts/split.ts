/** Splits a gap into parts. Each is the gap in one world less that in the next, so they add up to the logged gap. */
import type { Log } from '../../common/log.ts';
import type { MeasureSettings } from '../../common/settings.ts';
import { HABIT_NAMES } from '../../habits/types.ts';
import type { Interval } from '../../measures/types.ts';
import type { DriverTotals } from '../../measures/work/totals.ts';
import { message, type Message } from '../../text/message.ts';
import { PAY_PER_OFFER } from '../decisions/findings.ts';
import { intervalOf } from '../statistics/estimate.ts';
import {
  PART_NAMES,
  type Causes,
  type DispatchFinding,
  type GroupCauses,
  type PartName,
  type PriceFinding,
} from '../types.ts';
import { gapDifference, type Rates, type Sides } from './difference.ts';
import type { PartsWorlds } from './worlds.ts';

/** Taking the part away leaves these rates. */
interface Step {
  part: PartName;
  rates: Rates;
  /** Of what was estimated to take it away. */
  variance?: number;
  /** In place of the rates that the step before left, and what that leaves out of the sum. */
  from?: Rates;
  plus?: number;
}

/** The logged rates, and what is left of them once tips, and then pay that belongs to no trip, are taken away. */
export interface LoggedSteps {
  rate: Float64Array;
  steps: Step[];
  /** Per driver: pay for trips alone, an hour. */
  tripRate: Float64Array;
}

const NORMAL_QUANTILE = 1.96;
const SIMULATED: PartName[] = ['dispatch', ...HABIT_NAMES, 'shifts'];
/** A fitted world's gap may always be this far from the log's, and by luck this many standard errors. */
const MATCH = { gap: 0.03, standardErrors: 3.5 };

export function loggedSteps(
  { payments }: Log,
  { rate, hours, pay, tips }: DriverTotals,
  settings: MeasureSettings,
): LoggedSteps {
  const bonuses = new Float64Array(rate.length);
  payments.driver.forEach((driver, row) => (bonuses[driver] += payments.pay[row] || 0));
  const extras = { tips: settings.tips === 'include' ? tips : tips.map(() => 0), bonuses };
  const hourly = (amounts: Float64Array): Float64Array =>
    amounts.map((own, driver) => (hours[driver] > 0 ? own / hours[driver] : 0));
  const less = (from: Float64Array, taken: Float64Array): Float64Array =>
    from.map((own, driver) => own - taken[driver]);
  let left = rate;
  const steps = (['tips', 'bonuses'] as const)
    .filter((part) => extras[part].some((amount) => amount !== 0))
    .map((part) => ({ part, rates: [(left = less(left, hourly(extras[part])))] }));
  return { rate, steps, tripRate: hourly(less(less(pay, extras.tips), bonuses)) };
}

/** `replayed` is null when there is no replay to rely on. `moneyPerGap` is what a gap of 1 would cost the group. */
export function splitGap(
  logged: LoggedSteps,
  replayed:
    (Pick<PartsWorlds, 'fitted' | 'blind' | 'blindAtFirst'> & { equalised: PartsWorlds['equalised'][number] }) | null,
  sides: Sides,
  { dispatch, prices }: Pick<GroupCauses, 'dispatch' | 'prices'>,
  moneyPerGap: number,
): GroupCauses['parts'] {
  const steps = [...logged.steps, ...priceStep(logged, sides, prices)];
  if (!replayed) steps.push({ part: 'unexplained', rates: [] });
  else {
    const { fitted, blind, blindAtFirst, equalised } = replayed;
    if (fitted)
      steps.push({ part: 'rest', rates: fitted }, { part: 'dispatch', rates: blind, variance: varianceOf(dispatch) });
    else steps.push({ part: 'allocation', rates: blind });
    const habits = equalised.map(({ habit, rates }): Step => ({ part: habit, rates }));
    const isShort = blindAtFirst && habits.length > 0;
    if (isShort) habits[0].from = blindAtFirst;
    // Which days people work is a part of when they log on.
    steps.push(...habits, {
      part: 'shifts',
      rates: [],
      plus: isShort ? gapDifference(blind, blindAtFirst, sides).value : 0,
    });
  }
  const parts = steps.map(({ part, rates, variance, from, plus = 0 }, position) => {
    const estimate = gapDifference(from ?? steps[position - 1]?.rates ?? [logged.rate], rates, sides, variance);
    estimate.value += plus;
    const [low, high] = intervalOf(estimate);
    // The fitted dispatcher has the estimated preference, shown or not. Only one that was shown may exclude 0.
    const isUnshown = part === 'dispatch' && (dispatch.finding === 'unknown' || dispatch.finding === 'none');
    const interval: Interval = isUnshown ? [Math.min(0, low), Math.max(0, high)] : [low, high];
    return [part, { gap: estimate.value, interval, money: estimate.value * moneyPerGap }] as const;
  });
  // A group with no hours in the days that were replayed has no rate there.
  if (replayed && parts.some(([, { gap }]) => !Number.isFinite(gap)))
    return splitGap(logged, null, sides, { dispatch, prices }, moneyPerGap);
  // A part that is no larger than the simulation's own error could be all error.
  const error = Math.abs(parts.find(([part]) => part === 'rest')?.[1].gap ?? 0);
  for (const [part, { gap, interval }] of parts) {
    if (!SIMULATED.includes(part) || Math.abs(gap) > error) continue;
    [interval[0], interval[1]] = [Math.min(0, interval[0]), Math.max(0, interval[1])];
  }
  const known = parts.filter(([, { gap }]) => Number.isFinite(gap));
  return Object.fromEntries(known.sort(([first], [second]) => PART_NAMES.indexOf(first) - PART_NAMES.indexOf(second)));
}

/** The gaps in which the simulation's error is beyond luck, and at least half of the largest part that it gives. */
export function simulationFaults({ groups }: Causes): Message[] {
  return groups.flatMap(({ group, parts }) => {
    if (!parts.rest) return [];
    const error = Math.abs(parts.rest.gap);
    const largest = Math.max(...SIMULATED.map((part) => Math.abs(parts[part]?.gap ?? 0)));
    const byLuck = MATCH.standardErrors * Math.sqrt(varianceBehind(parts.rest.interval));
    return message.when(error > Math.max(MATCH.gap, byLuck, largest / 2), 'replay.differs.gap', { group, error });
  });
}

/** The group's trips at the reference's prices. */
function priceStep({ rate, steps, tripRate }: LoggedSteps, { group }: Sides, { gap, interval }: PriceFinding): Step[] {
  if (gap === null || interval === null) return [];
  const raised = (steps.at(-1)?.rates[0] ?? rate).slice();
  for (const driver of group) raised[driver] += (tripRate[driver] * gap) / (1 - gap);
  return [{ part: 'prices', rates: [raised], variance: varianceBehind(interval) }];
}

function varianceOf({ preference }: DispatchFinding): number {
  if (!preference) return 0;
  return PAY_PER_OFFER ** 2 * varianceBehind(preference.offerGapInterval) + varianceBehind(preference.worthGapInterval);
}

function varianceBehind([low, high]: Interval): number {
  return ((high - low) / (2 * NORMAL_QUANTILE)) ** 2;
}
