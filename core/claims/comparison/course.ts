import type { Log } from '../../common/log.ts';
import { message, type Message } from '../../text/message.ts';
import { STUB_SHARE } from '../../measures/breakdowns/over-time.ts';
import { type Partition, partitionAll } from '../../measures/groups/partition.ts';
import { findAttribute, hasEnoughHours } from '../../measures/groups/population.ts';
import { sum } from '../../measures/summary.ts';
import type { PriceIndex } from '../terms.ts';
import { dateOf } from '../work/calendar.ts';
import { warningsAboutRates } from '../work/warnings.ts';
import { byMeasure, estimate, intervalsOf } from './estimates.ts';
import type { DriverHistory, History } from './history.ts';
import { FEWEST_TRIPS_TO_FIT } from './predictability.ts';
import type { ComparisonSettings, Course, Figures, Step } from './types.ts';

/** What a course and a comparison both start from. */
export interface Study {
  log: Log;
  settings: ComparisonSettings;
  prices: PriceIndex | null;
  history: History;
  forSharing: boolean;
}

interface GroupOfDrivers {
  name: string;
  members: DriverHistory[];
  suppressed: boolean;
}

function partitionsOf({ log, settings }: Study, members: DriverHistory[]): Partition[] {
  const crossings = settings.groupBy.map((names) => names.map((name) => findAttribute(log, name, '--group-by')));
  const positions = Int32Array.from(members, ({ driver }) => driver);
  return partitionAll(crossings, positions, { reference: null, minGroup: settings.minGroup });
}

export function groupingsOf(study: Study, members: DriverHistory[]): { by: string[]; groups: GroupOfDrivers[] }[] {
  const byDriver = new Map(members.map((own) => [own.driver, own]));
  return partitionsOf(study, members).map(({ by, groups }) => ({
    by,
    groups: groups.map(({ name, suppressed, members: positions }) => ({
      name,
      suppressed,
      members: [...positions].flatMap((driver) => byDriver.get(driver) ?? []),
    })),
  }));
}

/** The fewest drivers behind a figure. Somebody who studies their own export is not kept from it. */
export function fewestDrivers({ settings, forSharing }: Study, members: DriverHistory[]): number {
  return Math.max(1, forSharing ? settings.minGroup : Math.min(settings.minGroup, members.length));
}

/** Only some drivers may have fares or distances, and a shared figure must not be theirs alone. */
export function fewestWithAPart({ settings, forSharing }: Study): number {
  return forSharing ? settings.minGroup : 1;
}

export function courseOf(study: Study, members: DriverHistory[]): Omit<Course, 'reasons'> {
  const { log, settings, prices, history } = study;
  const fewest = fewestDrivers(study, members);
  const steps = [...new Set(members.flatMap((own) => [...own.steps.keys()]))]
    .sort((first, second) => first - second)
    .map((start) => {
      const working = members.filter((own) => hasEnoughHours(own.steps.get(start)?.hours ?? 0, settings.minHours));
      const hours = sum(members.map((own) => own.steps.get(start)?.hours ?? 0));
      return { start, hours, working: new Set(working) };
    });
  const fewestHours = STUB_SHARE * Math.max(...steps.map(({ hours }) => hours));
  // Only the outermost steps can be stubs: members' exports may begin with years in which few of them worked.
  const isShown = ({ working, hours }: (typeof steps)[number], position: number): boolean =>
    working.size >= fewest && (hours >= fewestHours || (position > 0 && position < steps.length - 1));
  const shown = steps.slice(Math.max(0, steps.findIndex(isShown)), steps.findLastIndex(isShown) + 1);
  const overTime = (drivers: DriverHistory[]): Step[] =>
    shown.map(({ start, working }) => {
      const tallies = drivers.filter((own) => working.has(own)).flatMap((own) => own.steps.get(start) ?? []);
      const estimated = tallies.length >= fewest ? estimate(tallies, fewestWithAPart(study)) : null;
      const figures = estimated?.figures ?? byMeasure(() => null);
      return {
        drivers: tallies.length,
        ...figures,
        intervals: estimated ? intervalsOf(estimated) : byMeasure(() => null),
      };
    });
  const daysLeftOut = members.reduce((days, own) => days + own.daysLeftOut, 0);
  const months = history.monthsWithoutPrices;
  const spansAYear = shown.length > 0 && shown[shown.length - 1].start - shown[0].start > 365;
  return {
    settings,
    currency: log.currency,
    prices: prices && { name: prices.name, month: history.priceMonth },
    drivers: members.length,
    warnings: [
      ...warningsAboutRates(
        history.diary,
        members.map(({ driver }) => driver),
        true,
      ),
      ...(daysLeftOut > 0 ? [message('claims.days-left-out', { days: daysLeftOut })] : []),
      ...message.when(months.length > 0, 'claims.prices-borrowed', { months }),
      ...(spansAYear && !prices ? [message('claims.no-prices', {})] : []),
    ],
    step: history.step,
    starts: shown.map(({ start }) => dateOf(start)),
    overTime: overTime(members),
    groupings: groupingsOf(study, members).map(({ by, groups }) => ({
      by,
      groups: groups.map((group) => ({
        name: group.name,
        drivers: group.members.length,
        overTime: group.suppressed ? null : overTime(group.members),
      })),
    })),
  };
}

/** Why each measure that `isMissing` has no figure. */
export function reasonsFor(isMissing: (measure: keyof Figures) => boolean): Course['reasons'] {
  const reasons: [keyof Figures, Message][] = [
    ['takeRate', message('claims.no-cut')],
    ['gini', message('claims.no-gini')],
    ['predictability', message('claims.no-predictability', { trips: FEWEST_TRIPS_TO_FIT })],
  ];
  return Object.fromEntries(reasons.filter(([measure]) => isMissing(measure)));
}
