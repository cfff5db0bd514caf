import { type Log, OFFER_OUTCOME } from '../../common/log.ts';
import type { Reason } from '../../tables/reasons.ts';
import { hasCode, message, type Message } from '../../text/message.ts';
import type { LogSettings } from '../../common/settings.ts';
import type { Source } from '../../store/case-file.ts';
import { distinct } from '../../tables/distinct.ts';
import { ROLES, TABLES } from '../../tables/kinds.ts';
import type { DataAccount } from '../account/types.ts';
import { nameKey } from '../drivers/spelling.ts';
import type { Examined } from '../examine.ts';
import { unknownChoices } from '../selection/filters.ts';
import { aboutSources } from './sources.ts';
import { keyFirst, warnIf, type Warning, warnOf } from './warning.ts';

export interface Evidence extends Examined {
  log: Log;
  account: Omit<DataAccount, 'warnings' | 'keyWarnings'>;
  settings: LogSettings;
  /** Whether logged shifts had to give way to inferred ones. */
  infersAll: boolean;
}

/** A row with one of these faults may not even say whose work it was, or when, so that its hours cannot go with it. */
const UNPLACEABLE: Reason[] = [
  'wrong-cell-count',
  'no-driver',
  'no-time',
  'unreadable-time',
  'ends-before-start',
  'unreadable-amount',
  'no-place',
  'no-job',
  'no-outcome',
  'elsewhere',
];
/** Fewer offers than this may all have been accepted by chance. */
const OFFERS_TO_SHOW_REFUSALS = 200;

function aboutRoster({ account: { quality, drivers, roster: listed }, roster, rows }: Evidence): Warning[] {
  const { driversNotInRoster: missing, rosterConflicts: conflicts } = quality;
  const zeros = roster.lostZeros;
  if (listed.used > 0 && missing === drivers)
    return warnIf(true, true, message('log.roster-matches-nobody', { zeros }));
  return [
    ...warnOf(missing, drivers, message('log.not-in-roster', { count: missing, drivers, zeros })),
    ...warnOf(conflicts, drivers, message('log.roster-conflicts', { count: conflicts })),
    ...distinct(rows.roster.changedIds).flatMap((headers) =>
      warnIf(true, false, message('log.roster-id-changed', headers)),
    ),
  ];
}

function aboutHours({ account, infersAll, log }: Evidence): Warning[] {
  const { drivers, timeRoundingMinutes: minutes } = account;
  const { shiftsInferred, isUnlike } = log.drivers;
  const count = shiftsInferred.filter((isInferred, driver) => isInferred && !isUnlike?.[driver]).length;
  return [
    ...warnOf(
      count,
      drivers,
      infersAll
        ? message('log.all-inferred')
        : message('log.shifts-inferred', { count, drivers, isAll: count === drivers }),
    ),
    ...warnIf(minutes > 0, true, message('log.times-rounded', { minutes })),
  ];
}

function aboutRows({ account, rows, log: { offers } }: Evidence): Warning[] {
  const { unplacedZones } = rows.trips;
  const faulty = ROLES.flatMap((kind) => {
    const { used, setAside } = account[TABLES[kind].accountKey];
    const count = UNPLACEABLE.reduce((sum, reason) => sum + (setAside[reason] ?? 0), 0);
    return warnOf(count, count + used, message('log.faulty-rows', { count, kind }));
  });
  const lacksRefusals =
    !!offers &&
    offers.count >= OFFERS_TO_SHOW_REFUSALS &&
    offers.outcome.every((outcome) => outcome === OFFER_OUTCOME.accepted);
  const aboutZones =
    account.zones.used > 0 ? message('log.zones-missing', { count: unplacedZones }) : message('log.no-zone-table');
  return [
    ...faulty,
    ...warnIf(unplacedZones > 0, false, aboutZones),
    ...warnIf(lacksRefusals, false, message('log.no-refused-offers')),
  ];
}

/** The import warned of fares before it could know that they would be replaced, or left out. */
function sourcesAsUsed({ catalogue: { sources }, log }: Evidence): Source[] {
  const { payIsFare, isUnlike } = log.drivers;
  if (payIsFare?.some((isFare, driver) => isFare && !isUnlike?.[driver])) return sources;
  const isAboutFares = (warning: Message): boolean =>
    hasCode(warning, 'caveat.fare') || hasCode(warning, 'caveat.no-ledger') || hasCode(warning, 'caveat.extras-unread');
  return sources.map((source) => ({
    ...source,
    warnings: source.warnings.filter((warning) => !isAboutFares(warning)),
  }));
}

function aboutPay({ selection: { ledger, hasNoPay }, log, account, settings }: Evidence): Warning[] {
  const count = Object.values(account.quality.implausible).reduce((sum, rows) => sum + rows, 0);
  return [
    ...warnIf(hasNoPay, true, message('pay.none')),
    ...warnIf(log.payments.count > 0 && log.trips.pay.every((pay) => pay === 0), true, message('pay.not-by-trip')),
    ...warnIf(count > 0 && settings.implausible === 'keep', true, message('pay.implausible', { count, isKept: true })),
    ...warnIf(ledger.faresReplaced.size > 0, false, message('pay.fares-replaced')),
    ...warnIf(ledger.repeats > 0, false, message('pay.ledger-repeats')),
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
    ...warnIf(unknown.length > 0, true, message('log.unknown-choices', { names: unknown })),
    ...warnIf(absent.length > 0, false, message('log.unknown-attributes', { names: absent })),
    ...warnIf(text.length > 0, true, message('log.bands-of-text', { names: text })),
    ...account.attributes.flatMap(({ name, suggestedMerges }) =>
      warnIf(
        suggestedMerges.length > 0,
        false,
        message('attribute.may-merge', { attribute: name, merges: suggestedMerges.map(({ values }) => values) }),
      ),
    ),
    ...warnIf(
      account.markets.length > 1 && settings.markets.length === 0,
      false,
      message('log.several-markets', { count: account.markets.length }),
    ),
  ];
}

export function warningsFor(evidence: Evidence): Pick<DataAccount, 'warnings' | 'keyWarnings'> {
  return keyFirst([
    ...aboutSettings(evidence),
    ...aboutRoster(evidence),
    ...aboutPay(evidence),
    ...aboutSources(sourcesAsUsed(evidence), evidence.timeZone),
    ...aboutRows(evidence),
    ...aboutHours(evidence),
  ]);
}
