import { formatDays } from '../../common/days.ts';
import type { Log } from '../../common/log.ts';
import type { LogSettings } from '../../common/settings.ts';
import { countOf, formatCount } from '../../common/text.ts';
import type { Source } from '../../store/case-file.ts';
import type { DataAccount } from '../account/types.ts';
import { dayOf } from '../selection/dates.ts';
import { timeWithoutTrips } from './coverage.ts';
import { countLookalikes } from '../drivers/driver-ids.ts';
import { unknownChoices } from '../selection/filters.ts';
import { aboutPay } from '../pay/warnings.ts';
import type { Reason } from '../selection/reasons.ts';
import type { RosterMatch } from '../drivers/roster.ts';
import type { Selection } from '../selection/select.ts';
import { aboutSources } from './sources.ts';
import { nameKey } from '../drivers/spelling.ts';
import { TELLING_SHARE, warnIf, type Warning, warnOf, warnOfShare } from './warning.ts';

export interface Evidence {
  log: Log;
  account: Omit<DataAccount, 'warnings' | 'keyWarnings'>;
  settings: LogSettings;
  sources: Source[];
  selection: Selection;
  roster: RosterMatch;
  unplacedZones: number;
  driversWithoutTrips: number;
  respeltDrivers: number;
}

/** Reasons that are no fault of the data. */
const EXPECTED_REASONS: Reason[] = [
  'duplicate',
  'repeated-header',
  'total-row',
  'not-completed',
  'offline',
  'outside-ledger',
  'outside-dates',
  'other-market',
  'other-service',
  'other-work',
];

function quoted(names: string[]): string {
  return names.map((name) => `"${name}"`).join(', ');
}

function aboutIds({ log, respeltDrivers }: Evidence): Warning[] {
  const lookalikes = countLookalikes(log.drivers.ids);
  return [
    ...warnOf(
      lookalikes,
      log.drivers.ids.length,
      `The ids of ${countOf(lookalikes, 'driver')} differ from another's only in case, spacing or leading zeros, which spreadsheets often drop. They count as different drivers. If they are the same people, their rates are wrong: write each id in one way, and import the files again.`,
    ),
    ...warnIf(
      respeltDrivers > 0,
      false,
      `The files differ in the case or spacing of the ids of ${countOf(respeltDrivers, 'driver')}. Each counts as one driver.`,
    ),
  ];
}

function aboutRoster({ account: { quality, drivers, roster: rows }, roster }: Evidence): Warning[] {
  const { driversNotInRoster: missing, rosterDriversWithoutWork: idle, rosterConflicts: conflicts } = quality;
  const zeros =
    roster.lostZeros > 0
      ? ` The ids of ${formatCount(roster.lostZeros)} of them differ only in leading zeros, which spreadsheets often drop.`
      : '';
  if (rows.used > 0 && missing === drivers) {
    const text =
      'No id in the drivers file matches a driver in the trips, so it puts nobody in any group. ' +
      `Check that both files use the same ids, and that the right column is read as the driver.${zeros}`;
    return [{ text, isKey: true }];
  }
  return [
    ...warnOf(
      missing,
      drivers,
      `The drivers file lacks ${formatCount(missing)} of the ${countOf(drivers, 'driver')}, whose group is therefore unknown.${zeros}`,
    ),
    ...warnOf(
      conflicts,
      drivers,
      `The drivers file gives two values of one attribute for ${countOf(conflicts, 'driver')}. That attribute counts as unknown for them.`,
    ),
    ...warnIf(
      idle > 0,
      false,
      `The drivers file lists ${countOf(idle, 'driver')} with no work in the log. Such drivers are in no figure.`,
    ),
    ...warnIf(
      roster.looseMatches > 0,
      false,
      `The ids of ${countOf(roster.looseMatches, 'driver')} match the drivers file only when case and spacing are ignored. They were matched so.`,
    ),
  ];
}

function aboutCoverage(log: Log): Warning[] {
  const { share, first, last } = timeWithoutTrips(log);
  return warnOfShare(share, (percent) => {
    const days = formatDays(dayOf(first, log.timeZone), dayOf(last, log.timeZone));
    return `${percent} of the time online (within ${days}) is hours away from anyone's trip, and counts as unpaid. If trips are missing, add their file, or choose the dates that the files share.`;
  });
}

function aboutHours({ log, account, selection, driversWithoutTrips: idle }: Evidence): Warning[] {
  const { drivers, trips, quality, timeRoundingMinutes: step } = account;
  const { driversWithInferredShifts: inferred, tripsOutsideShifts: outside, overlappingTrips: overlapping } = quality;
  const whose =
    inferred === drivers
      ? 'There is no log of time online, so shifts are inferred from the trips'
      : `For ${formatCount(inferred)} of the ${countOf(drivers, 'driver')} no time online is logged, so their shifts are inferred from their trips`;
  return [
    ...warnOf(
      inferred,
      drivers,
      `${whose}: trips at most 2 hours apart belong to one shift. Waiting before the first trip and after the last is missed, so pay per online hour may be too high.`,
    ),
    ...warnIf(
      step > 0,
      true,
      `Trip times are rounded to ${step} minutes, so hours, waits and the order of trips are approximate.`,
    ),
    ...aboutCoverage(log),
    ...warnOf(
      idle,
      drivers,
      `The log has time online or payments, but no trip, for ${countOf(idle, 'driver')}. If that is unexpected, check that the files use the same ids and cover the same drivers.`,
    ),
    ...warnOf(
      outside,
      trips.used,
      `The logged shifts miss ${countOf(outside, 'trip')}. The time on those trips counts as time online, but the waiting around them cannot. If they are many, check that both files are read in the right time zone.`,
    ),
    ...warnIf(
      overlapping > 0,
      false,
      `In ${countOf(overlapping, 'trip')} the driver was still on an earlier trip at the pickup. All the pay counts, and the shared time counts once.`,
    ),
    ...warnIf(
      selection.leavesOutOtherWork,
      true,
      'Shifts name no market or service. Time on trips of other markets or services is left out of the hours, as are shifts with only such trips and drivers with no chosen trip. Waiting in a mixed shift counts in full, and pay outside trips is left out for drivers with mixed work, so their pay per online hour may be too low.',
    ),
  ];
}

function aboutRows({ account, settings, selection, unplacedZones }: Evidence): Warning[] {
  const { trips, quality } = account;
  const implausible = Object.values(quality.implausible).reduce((sum, count) => sum + count, 0);
  const isKept = settings.implausible === 'keep';
  const conflicting = trips.setAside['conflicting-duplicate'] ?? 0;
  const repeated = trips.setAside.duplicate ?? 0;
  const faulty = (['trips', 'shifts', 'payments', 'roster'] as const).flatMap((kind) => {
    const { used, setAside } = account[kind];
    const count = Object.entries(setAside)
      .filter(
        ([reason]) =>
          !EXPECTED_REASONS.includes(reason as Reason) &&
          reason !== 'conflicting-duplicate' &&
          !(reason in quality.implausible),
      )
      .reduce((sum, [, rows]) => sum + rows, 0);
    const name = kind === 'roster' ? 'drivers' : kind;
    return warnOf(
      count,
      count + used,
      `${countOf(count, 'row')} of ${name} had to be set aside for missing, unreadable or contradictory values.`,
    );
  });
  return [
    ...faulty,
    ...warnIf(
      selection.nearCopies > 0,
      true,
      `${countOf(selection.nearCopies, 'trip overlaps', 'trips overlap')} one in another file with the same driver and pay. Both are counted. If the files hold the same trips timed in different ways, remove one of them.`,
    ),
    ...warnIf(
      implausible > 0,
      isKept && ('implausible-pay' in quality.implausible || implausible > TELLING_SHARE * trips.used),
      `${countOf(implausible, 'row has', 'rows have')} an implausible value, such as very high pay or a very long trip. ${isKept ? 'Such rows are kept in the figures; a setting can set them aside.' : 'Such rows are set aside, as the settings ask.'}`,
    ),
    ...warnOf(
      conflicting,
      trips.used,
      `${countOf(conflicting, 'row repeats', 'rows repeat')} a trip with different values. The earlier version is used, or at the same times the better paid.`,
    ),
    ...warnIf(
      repeated > 0,
      false,
      `${countOf(repeated, 'row repeats', 'rows repeat')} another trip. Each trip counts once.`,
    ),
    ...warnIf(
      quality.reusedTripIds > 0,
      false,
      `${countOf(quality.reusedTripIds, 'trip has', 'trips have')} the id of another of the driver's trips, at another time. They count as different trips.`,
    ),
    ...warnOf(
      quality.timesOutOfOrder,
      trips.used,
      `In ${countOf(quality.timesOutOfOrder, 'trip')} the request or accept time comes after a later step, and is ignored.`,
    ),
    ...warnIf(
      unplacedZones > 0 && account.zones.used > 0,
      false,
      `The zone table lacks the zone of ${countOf(unplacedZones, 'pickup or drop-off', 'pickups or drop-offs')}.`,
    ),
    ...warnIf(
      unplacedZones > 0 && account.zones.used === 0,
      false,
      'Some trips give a zone but no coordinates. A zone table would let the replay place them.',
    ),
  ];
}

function aboutSettings({ account, settings }: Evidence): Warning[] {
  const kinds = new Map(account.attributes.map(({ name, kind }) => [nameKey(name), kind]));
  const named = [...new Set([...settings.merges, ...settings.bands].map(({ attribute }) => attribute))];
  const absent = named.filter((name) => !kinds.has(nameKey(name)));
  const text = settings.bands.map(({ attribute }) => attribute).filter((name) => kinds.get(nameKey(name)) === 'text');
  const unknown = [
    ...unknownChoices(settings.markets, account.markets),
    ...unknownChoices(settings.services, account.services),
  ];
  return [
    ...warnIf(unknown.length > 0, true, `No trip has the chosen market or service ${quoted(unknown)}.`),
    ...warnIf(absent.length > 0, false, `The settings merge or cut ${quoted(absent)}, which the files do not have.`),
    ...warnIf(
      text.length > 0,
      true,
      `Not every value of ${quoted(text)} is a number or a date, so there are no bands. Merge the other values into "unknown" first.`,
    ),
    ...account.attributes.flatMap(({ name, suggestedMerges }) =>
      warnIf(
        suggestedMerges.length > 0,
        false,
        `Some values of "${name}" may mean the same, and count as separate groups until they are merged: ${suggestedMerges.map(({ values }) => quoted(values)).join('; ')}.`,
      ),
    ),
    ...warnIf(
      account.markets.length > 1 && settings.markets.length === 0,
      false,
      `The trips come from ${formatCount(account.markets.length)} markets, audited together. A gap may reflect where each group works.`,
    ),
  ];
}

export function warningsFor(evidence: Evidence): Pick<DataAccount, 'warnings' | 'keyWarnings'> {
  const all = [
    ...aboutIds(evidence),
    ...aboutRoster(evidence),
    ...aboutHours(evidence),
    ...aboutSources(evidence.sources, evidence.account.timeZone),
    ...aboutPay(evidence.log, evidence.account.totals, evidence.selection.paidTwice),
    ...aboutRows(evidence),
    ...aboutSettings(evidence),
  ];
  const keyWarnings = all.filter(({ isKey }) => isKey).map(({ text }) => text);
  return { warnings: [...keyWarnings, ...all.filter(({ isKey }) => !isKey).map(({ text }) => text)], keyWarnings };
}
