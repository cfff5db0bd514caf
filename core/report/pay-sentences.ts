import { countOf } from '../common/text.ts';
import {
  asSentence,
  capitalised,
  driversOf,
  formatMoney,
  formatPercent,
  statedGap,
  shortened,
  statedP,
} from './format.ts';
import { PER_HOUR } from './glossary.ts';
import {
  comparedGroups,
  groupingName,
  type GroupWithGap,
  isFinding,
  leadingGroup,
  type ReportResult,
  type Group,
  type Grouping,
} from './result.ts';

export interface PayFinding {
  verdict: 'gap' | 'no-finding' | 'not-enough-data' | 'no-grouping';
  headline: string;
  sentences: string[];
}

/** An interval that reaches past this, in either direction, cannot rule out a gap that matters. */
const GAP_THAT_MATTERS = 0.05;
const SIGNIFICANCE = 0.05;

function byWhat(grouping: Grouping): string {
  return shortened(groupingName(grouping), 60);
}

function comparison(grouping: Grouping, group: GroupWithGap): string {
  const size = `${formatPercent(Math.abs(group.gap))} ${group.gap < 0 ? 'more' : 'less'}`;
  return `${driversOf(group.name)} earned ${size} an hour than ${driversOf(grouping.reference ?? '')}`;
}

function meansClause({ data, settings }: ReportResult, group: Group, reference: Group): string {
  const [own, other] = [group, reference].map(({ meanRate }) => formatMoney(meanRate, data.currency));
  return `On average, ${driversOf(group.name)} earned ${own} ${PER_HOUR[settings.hours]} and ${driversOf(reference.name)} ${other}`;
}

function gapSentence(result: ReportResult, grouping: Grouping, group: GroupWithGap): string {
  const reference = grouping.groups.find(({ role }) => role === 'reference');

  const sign = formatPercent(group.gap).startsWith('−') ? ' A negative gap means that the group earned more.' : '';
  const gap = `a gap of ${statedGap(group.gap, group.gapInterval)}.${sign}`;
  if (!reference || group.gapAmount === null) {
    return `Between ${driversOf(group.name)} and ${driversOf(grouping.reference ?? '')} there was ${gap}`;
  }
  const amount = formatMoney(Math.abs(group.gapAmount), result.data.currency);
  const cents = (money: number | null): number => Math.round(100 * (money ?? 0));
  const addsUp = cents(reference.meanRate) - cents(group.meanRate) === cents(group.gapAmount);
  return `${meansClause(result, group, reference)}: a difference of ${amount} an hour${addsUp ? '' : ' before rounding'}, or ${gap}`;
}

function chanceSentence(group: GroupWithGap, comparisons: number): string {
  if (group.p === null)
    return `Whether chance explains it could not be tested. ${asSentence(group.reason ?? 'There is not enough data')}`;
  const p = `${statedP(group.p)}${comparisons > 1 ? `, adjusted for ${comparisons} comparisons` : ''}`;
  if (isFinding(group)) return `Chance alone is unlikely to explain a gap of this size (${p}).`;
  const doubt =
    group.p < SIGNIFICANCE
      ? `The test points to a real gap (${p}), but the interval is too wide to rule out chance.`
      : `Chance alone could explain a gap of this size (${p}).`;
  return `${doubt} That does not show that pay is equal.`;
}

function selectionSentences(compared: GroupWithGap[]): string[] {
  if (compared.length < 2) return [];
  const findings = compared.filter(isFinding).length;
  const all = `${compared.length} groups compared with the reference`;
  const picked =
    findings === 0
      ? `This is the largest gap among the ${all}, and chance cannot be ruled out for any of them`
      : findings === 1
        ? `Of the ${all}, this is the only one whose gap chance is unlikely to explain`
        : `Of the ${all}, ${findings} have a gap that chance is unlikely to explain, and this is the largest of those`;
  return [`${picked}. A gap picked out from several tends to overstate the true one.`];
}

function overallSentences(result: ReportResult): string[] {
  const { drivers, meanRate, medianRate, intra } = result.worlds.logged;
  if (meanRate === null) return [];
  const money = (amount: number | null): string => formatMoney(amount, result.data.currency);
  const rate = `${money(meanRate)} ${PER_HOUR[result.settings.hours]}`;
  if (drivers === 1)
    return [`The one driver in the measures earned ${rate}. One driver cannot show a gap or any inequality.`];
  const sentences = [
    `The ${countOf(drivers, 'driver')} earned ${rate} on average, and the median was ${money(medianRate)}.`,
  ];
  if (intra.gini !== null && !intra.giniWarning) {
    sentences.push(
      `The Gini of their rates was ${intra.gini.toFixed(3)}, where 0 means that all earn the same an hour.`,
    );
  }
  return sentences;
}

function withoutGrouping(result: ReportResult): PayFinding {
  const { drivers, meanRate } = result.worlds.logged;
  const rate = `${formatMoney(meanRate, result.data.currency)} ${PER_HOUR[result.settings.hours]}`;
  return {
    verdict: 'no-grouping',
    headline: drivers === 1 ? `The driver earned ${rate}` : `Drivers earned ${rate} on average`,
    sentences: [
      ...overallSentences(result),
      'No attribute was chosen to group drivers by, so pay was not compared between groups.',
    ],
  };
}

function whyNoGap(grouping: Grouping): string {
  const reason = grouping.reason ?? grouping.groups.find(({ role, reason }) => role === 'compared' && reason)?.reason;
  return asSentence(reason ?? 'Fewer than two groups are large enough to compare');
}

/** The largest difference in money, for when the reference's mean is no base for a percentage. */
function amountSentences(result: ReportResult, { groups }: Grouping): string[] {
  const reference = groups.find(({ role }) => role === 'reference');
  const group = groups
    .filter(({ role, gapAmount }) => role === 'compared' && gapAmount !== null)
    .sort((a, b) => Math.abs(b.gapAmount ?? 0) - Math.abs(a.gapAmount ?? 0))
    .at(0);
  return reference && group ? [`${meansClause(result, group, reference)}.`] : [];
}

function withoutGap(result: ReportResult, grouping: Grouping): PayFinding {
  const amounts = amountSentences(result, grouping);
  const isShareUndefined = amounts.length > 0;
  return {
    verdict: 'not-enough-data',
    headline: isShareUndefined
      ? `The gap by ${byWhat(grouping)} cannot be given in per cent`
      : `Not enough data to compare pay by ${byWhat(grouping)}`,
    sentences: [
      ...amounts,
      whyNoGap(grouping),
      ...(isShareUndefined ? [] : ['That does not show that pay is equal.']),
      ...overallSentences(result),
    ],
  };
}

export function payFinding(result: ReportResult, position: number): PayFinding {
  const grouping = result.worlds.logged.groupings.at(position);
  if (!grouping) return withoutGrouping(result);
  const group = leadingGroup(grouping);
  if (!group) return withoutGap(result, grouping);
  const compared = comparedGroups(grouping);
  const sentences = [
    gapSentence(result, grouping, group),
    chanceSentence(group, compared.length),
    ...selectionSentences(compared),
  ];
  if (isFinding(group)) return { verdict: 'gap', headline: capitalised(comparison(grouping, group)), sentences };
  const precise = compared.every(
    ({ p, gapInterval }) => p !== null && gapInterval?.every((end) => Math.abs(end) < GAP_THAT_MATTERS),
  );
  return precise
    ? {
        verdict: 'no-finding',
        headline: `Pay by ${byWhat(grouping)} differs by no more than chance could explain`,
        sentences,
      }
    : {
        verdict: 'not-enough-data',
        headline: `Not enough data to tell whether pay differs by ${byWhat(grouping)}`,
        sentences,
      };
}

/** One sentence on a grouping that stands beside the leading one. */
export function sideSentence(grouping: Grouping): string {
  const group = leadingGroup(grouping);
  if (!group) return `By ${byWhat(grouping)}, no figure can be given. ${whyNoGap(grouping)}`;
  const count = comparedGroups(grouping).length;
  const details = [
    ...(count > 1 ? [`picked from ${count} comparisons`] : []),
    ...(group.p === null ? [] : [`${count > 1 ? 'adjusted ' : ''}${statedP(group.p)}`]),
  ];
  const chance =
    group.p === null ? 'could not be tested' : `chance ${isFinding(group) ? 'is unlikely to' : 'could'} explain`;
  return `By ${byWhat(grouping)}, ${comparison(grouping, group)}, which ${chance}${details.length > 0 ? ` (${details.join('; ')})` : ''}.`;
}
