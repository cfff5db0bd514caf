import { countOf } from '../common/text.ts';
import { formatDays } from '../common/days.ts';
import {
  asSentence,
  capitalised,
  driversOf,
  formatInterval,
  formatMoney,
  formatNumber,
  formatPercent,
  listOf,
  quoted,
  shortened,
  statedGap,
} from './format.ts';
import { GLOSSARY, HOUR_BASES, PER_HOUR } from './glossary.ts';
import { type PayFinding, payFinding, sideSentence } from './pay-sentences.ts';
import { replaySentences } from './replay-sentences.ts';
import { isFinding, leadingGroup, leadingGrouping, type ReportResult, sameGroup, type World } from './result.ts';

export interface KeyFigure {
  label: string;
  value: string;
  detail: string;
}

export interface Findings {
  verdict: PayFinding['verdict'];
  /** Who and what was audited, over which dates. */
  scope: string;
  /** No full stop. */
  headline: string;
  /** `paySentences`, `replaySentences` and `sideSentences`, in that order. */
  sentences: string[];
  paySentences: string[];
  replaySentences: string[];
  /** One for each of the other groupings. */
  sideSentences: string[];
  keyFigures: KeyFigure[];
  /** What weakens the finding. */
  warnings: string[];
  /** What no audit shows. */
  caution: string;
}

export const SYNTHETIC_WARNING = 'The data is synthetic. It describes no real driver or platform.';

function scopeOf({ data, settings, worlds }: ReportResult): string {
  const filters = [
    ...(settings.markets.length > 0 ? [`market ${listOf(settings.markets.map(quoted), 4)}`] : []),
    ...(settings.services.length > 0 ? [`service ${listOf(settings.services.map(quoted), 4)}`] : []),
  ];
  const measured = worlds.logged.drivers;
  const drivers =
    countOf(data.drivers, 'driver') +
    (measured < data.drivers ? ` (${formatNumber(measured)} with enough hours to measure)` : '');
  const only = filters.length > 0 ? `; ${filters.join('; ')}` : '';
  return `${countOf(data.trips.used, 'trip')} by ${drivers}, ${formatDays(data.firstDay, data.lastDay)}${only}`;
}

function keyFiguresOf(result: ReportResult, position: number): KeyFigure[] {
  const { logged, control, fair } = result.worlds;
  const rateFigure = (label: string, rate: number | null, suffix = ''): KeyFigure[] =>
    rate === null
      ? []
      : [{ label, value: formatMoney(rate, result.data.currency), detail: PER_HOUR[result.settings.hours] + suffix }];
  const group = leadingGroup(logged.groupings.at(position));
  if (!group) {
    const rates =
      logged.drivers > 1
        ? [...rateFigure('Mean rate', logged.meanRate), ...rateFigure('Median rate', logged.medianRate)]
        : rateFigure('Rate', logged.meanRate);
    const hours = { label: GLOSSARY[result.settings.hours].term, value: formatNumber(logged.hours), detail: 'in all' };
    return logged.hours === null ? rates : [...rates, hours];
  }
  const detail = group.gapInterval ? `95% interval ${formatInterval(group.gapInterval)}` : 'No interval';
  const gap = { label: 'Gap in the log', value: formatPercent(group.gap), detail };
  if (result.replay?.match.verdict !== 'good') {
    const pair = [group, ...logged.groupings[position].groups.filter(({ role }) => role === 'reference')];
    const means = pair.map(({ name, meanRate }) =>
      rateFigure(capitalised(driversOf(shortened(name, 30))), meanRate, ' on average'),
    );
    return [gap, ...means.flat()];
  }
  const simulated = (label: string, world: World | undefined): KeyFigure => ({
    label,
    value: formatPercent(sameGroup(world?.groupings[position], group)?.gap),
    detail: 'Simulated',
  });
  return [gap, simulated('With nearest-driver dispatch', control), simulated('With fair dispatch', fair)];
}

function rateWarnings({ worlds: { logged }, data, settings, statistics: { hours } }: ReportResult): string[] {
  const { zeroRates, negativeRates } = logged.intra;
  return [
    ...(settings.hours === 'engaged' && hours.engaged !== null && hours.engaged === hours['on-trip']
      ? ['The log shows no time on the way to pickups, so engaged hours are only the hours on trips.']
      : []),
    ...(negativeRates > 0
      ? [
          `${countOf(negativeRates, 'driver has', 'drivers have')} a negative rate, so some inequality measures cannot be given and a gap can pass 100%.`,
        ]
      : []),
    ...(zeroRates > 0.05 * logged.drivers
      ? [`${countOf(zeroRates, 'driver')} earned nothing in the hours counted, which lowers the means.`]
      : []),
    ...(data.currency === null ? ['The files name no currency. Amounts are in the files’ own units.'] : []),
  ];
}

function groupWarnings(result: ReportResult, position: number): string[] {
  const { logged } = result.worlds;
  const { minGroup } = result.settings;
  const grouping = logged.groupings.at(position);
  if (!grouping) {
    return logged.drivers < minGroup
      ? [`These figures describe ${countOf(logged.drivers, 'driver')}, so they reveal individual pay.`]
      : [];
  }
  const unknown = grouping.groups.find(({ role }) => role === 'unknown')?.drivers ?? 0;
  const small = grouping.groups.filter(({ role }) => role === 'too-small').length;
  const group = leadingGroup(grouping);
  const fewest = Math.min(
    group?.drivers ?? Infinity,
    grouping.groups.find(({ role }) => role === 'reference')?.drivers ?? Infinity,
  );
  const alike = result.data.attributes
    .find(({ name, suggestedMerges }) => grouping.by.includes(name) && suggestedMerges.length > 0)
    ?.suggestedMerges[0].values.map((value) => `"${value}"`);
  return [
    ...(alike ? [`Some names may mean one group, such as ${alike.join(' and ')}. They are compared apart.`] : []),
    ...(group && fewest < 20
      ? [`One of the two groups has only ${countOf(fewest, 'driver')}, so the gap and its interval are rough.`]
      : []),
    ...(unknown > 0.05 * logged.drivers
      ? [
          `The group is unknown for ${formatNumber(unknown)} of ${countOf(logged.drivers, 'driver')}. They are not compared.`,
        ]
      : []),
    ...(small > 0
      ? [`${countOf(small, 'group has', 'groups have')} fewer than ${minGroup} drivers: counted, but not compared.`]
      : []),
  ];
}

/** A gap that halves or turns round on another basis of hours is partly a matter of which hours count. */
function basisWarnings(result: ReportResult, position: number): string[] {
  const group = leadingGroup(result.worlds.logged.groupings.at(position));
  const byBasis = group && isFinding(group) && sameGroup(result.statistics.groupings[position], group)?.byHourBasis;
  if (!group || !byBasis) return [];
  const others = HOUR_BASES.flatMap((basis) => {
    const { gap } = byBasis[basis];
    return basis === result.settings.hours || gap === null ? [] : [{ basis, gap }];
  });
  if (!others.some(({ gap }) => gap / group.gap < 0.5)) return [];
  const gaps = others.map(({ basis, gap }) => `${formatPercent(gap)} over ${GLOSSARY[basis].term.toLowerCase()}`);
  return [`The gap depends on which hours count: it is ${listOf(gaps)}.`];
}

/** A finding that does not survive the adjustment must not stand alone. */
function adjustmentWarnings(result: ReportResult, position: number): string[] {
  const grouping = result.worlds.logged.groupings.at(position);
  const group = leadingGroup(grouping);
  if (!group?.adjusted || !isFinding(group) || group.adjusted.gap / group.gap >= 0.5) return [];
  const factors = listOf(grouping?.adjustment?.factors.map(({ name }) => name) ?? [], 6);
  const { gap, gapInterval } = group.adjusted;
  return factors ? [`Allowing for ${factors}, the gap is ${statedGap(gap, gapInterval)}.`] : [];
}

/** Why the match is poor. Without places, as in members' own exports, also what the replay can show at all. */
function replayWarnings({ replay }: ReportResult): string[] {
  if (!replay) return [];
  const reasons = replay.match.reasons.map(asSentence).join(' ');
  const limits = replay.hasPlaces ? [] : replay.caveats.slice(0, 1).map(asSentence);
  return [...(reasons ? [`Why the replay supports no conclusion: ${reasons}`] : []), ...limits];
}

/** The finding in plain words, the same in the window, the terminal and the PDF. */
export function findingsOf(result: ReportResult, position: number = leadingGrouping(result)): Findings {
  const { verdict, headline, sentences: paySentences } = payFinding(result, position);
  const replayed = replaySentences(result, position);
  const sideSentences = result.worlds.logged.groupings.filter((_, other) => other !== position).map(sideSentence);
  const warnings = [
    ...(result.data.synthetic ? [SYNTHETIC_WARNING] : []),
    ...result.data.keyWarnings.filter((warning) => !(result.data.synthetic && /\bsynthetic\b/i.test(warning))),
    ...basisWarnings(result, position),
    ...adjustmentWarnings(result, position),
    ...replayWarnings(result),
    ...groupWarnings(result, position),
    ...rateWarnings(result),
  ];
  return {
    verdict,
    scope: scopeOf(result),
    headline,
    sentences: [...paySentences, ...replayed, ...sideSentences],
    paySentences,
    replaySentences: replayed,
    sideSentences,
    keyFigures: keyFiguresOf(result, position),
    warnings: [...new Set(warnings)],
    caution: result.replay
      ? 'A gap is a disparity, and the replay is a simulation. Neither is proof of discrimination.'
      : 'A gap is a disparity. It is not proof of discrimination.',
  };
}
