import type { Message } from '../../text/message.ts';
import { isTreatedDifferently } from '../common/causes.ts';
import { difference, gapFigure, perHour, range } from '../common/phrases.ts';
import { type Answer, type Blocks, type KeyFigure, type Point, type Question, WEIGHTS } from '../common/question.ts';
import { comparedGroups, isFinding, isNobodyShown, withoutUnreliableReplay } from '../common/result.ts';
import type { View } from '../common/view.ts';
import { choicesBlock, choicesSentence } from '../trust/choices.ts';
import { gapBetweenSimilarDrivers, gapFinding } from './answer.ts';
import { gapsChart, payChart } from './gap-charts.ts';
import { floorTable, groupTable, hourBasisTable, hoursTable, takeRateTable, testsTable } from './group-tables.ts';
import { decompositionChart, lorenzChart } from './inequality-charts.ts';
import { decompositionTable, interTable, intraTable } from './inequality-tables.ts';
import { message } from './messages.ts';
import { isLoss, moneyDetails, moneyPoint, moneyTable, stakeOf } from './money.ts';
import { distributionChart, gapOverTimeChart } from './rate-charts.ts';
import { quartileTable, transparencyTable, variablePayTable } from './transparency-tables.ts';
import { warningsOf } from './warnings.ts';

/** A gap that could be chance is never set large. */
function keyFigures(view: View): KeyFigure[] {
  const { result, words, grouping, group, causes } = view;
  const rate = (label: Message, amount: number | null): KeyFigure[] =>
    amount === null ? [] : [{ label, value: words.money(amount), detail: perHour(result) }];
  const { drivers, meanRate, medianRate } = result.worlds.logged;
  if (drivers === 1) return rate(message('figure.pay'), meanRate);
  if (!grouping || !group)
    return [...rate(message('figure.average'), meanRate), ...rate(message('figure.middle'), medianRate)];
  if (!isFinding(group) || !group.gapInterval) {
    const pair = [group, ...grouping.groups.filter(({ role }) => role === 'reference')];
    return pair.flatMap(({ name, meanRate }) => rate(message('figure.group', { name }), meanRate));
  }
  // Once a cause is established, the regression says less than the causes do.
  const similar = causes?.likelyCauses.length ? null : gapBetweenSimilarDrivers(view);
  const stake = stakeOf(view, group);
  return [
    gapFigure(message('figure.gap'), group.gap, group.gapInterval),
    ...(similar ? [gapFigure(message('figure.similar'), similar.gap, similar.interval)] : []),
    ...(isLoss(stake, group)
      ? [{ label: message('figure.money'), value: words.roundSum(stake.money), detail: message('figure.money-detail') }]
      : []),
  ];
}

/** Beside a finding on dispatch or prices, "not enough data" would seem to take that finding back. */
function gapPoint({ group, causes, pair }: View, { headline, sentences }: Answer): Point {
  const label = message('gap.label');
  if (!group?.gapInterval || isFinding(group) || !isTreatedDifferently(causes)) return { label, headline, sentences };
  const values = { ...pair, difference: difference(group.gap), range: range(group.gapInterval) };
  return { label, sentences: [message('gap.beside-treatment', values)] };
}

function answerWithoutPay(): Answer {
  const finding = { headline: message('gap.no-pay'), sentences: [message('gap.no-pay-because')] };
  return { ...finding, summary: [{ label: message('gap.label'), ...finding }] };
}

function answer(view: View): Answer {
  if (view.result.data.hasNoPay) return answerWithoutPay();
  const { verdict, ...finding } = gapFinding(view);
  const money = moneyPoint(view);
  return {
    headline: finding.headline,
    sentences: [...finding.sentences, ...choicesSentence(view), ...(money?.sentences ?? [])],
    details: [...(finding.details ?? []), ...moneyDetails(view)],
    figures: keyFigures(view),
    warnings: warningsOf(view),
    summary: [gapPoint(view, finding), ...(money ? [money] : [])],
    weight: verdict === 'gap' ? WEIGHTS.gap : WEIGHTS.unclearGap,
  };
}

function blocks(whole: View): Blocks {
  const view = { ...whole, result: withoutUnreliableReplay(whole.result) };
  const { result, grouping } = view;
  if (isNobodyShown(result) || result.data.hasNoPay) return [];
  const hasGap = comparedGroups(grouping).length > 0;
  const spread = distributionChart(view);
  const transparency = transparencyTable(view);
  const { tips, hours, pickupCostPerKm } = result.settings;
  return [
    { control: 'coverage' },
    payChart(view),
    groupTable(view),
    {
      title: message('gap.groups'),
      hint: message('gap.groups-hint'),
      blocks: [
        { sentences: [message('gap.definition', { tips, hours, hasCost: pickupCostPerKm > 0 })] },
        testsTable(view),
        gapsChart(view),
        spread,
        moneyTable(view),
        floorTable(view),
        takeRateTable(view),
      ],
    },
    choicesBlock(view),
    { title: message('gap.over-time'), blocks: [gapOverTimeChart(view)] },
    {
      title: message('gap.hours'),
      hint: message('gap.hours-hint'),
      blocks: [{ sentences: [message('gap.hours-in-law')] }, hourBasisTable(view), hoursTable(view)],
    },
    hasGap &&
      transparency && {
        title: message('gap.transparency'),
        hint: message('gap.transparency-hint'),
        blocks: [
          { sentences: [message('gap.transparency-in-law')] },
          transparency,
          variablePayTable(view),
          quartileTable(view),
        ],
      },
    result.worlds.logged.drivers > 1 && {
      title: message('gap.inequality'),
      hint: message('gap.inequality-hint'),
      blocks: [
        { sentences: [message('gap.inequality-intro', { isReplayed: result.replay !== undefined })] },
        intraTable(view),
        interTable(view),
        lorenzChart(view),
        decompositionChart(view),
        decompositionTable(view) ?? { sentences: [grouping?.decomposition.gini.reason ?? []].flat() },
      ],
    },
  ];
}

export const GAP: Question = { id: 'gap', title: message('gap.title'), about: 'groups', answer, blocks };
