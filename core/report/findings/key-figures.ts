import { isFinding, reliableReplay, type ReportResult, sameGroup } from '../result.ts';
import type { Subject } from './evidence.ts';
import { gapBetweenSimilarDrivers, perHour } from './gap.ts';
import { moneyAtStake } from './money.ts';
import { difference, range } from './phrases.ts';
import { type Sentence, sentence, type SentenceCode, type Value } from './sentence.ts';

export interface KeyFigure<Words = string> {
  label: Words;
  value: Words;
  detail: Words;
}

type Coded = KeyFigure<Sentence>;

/** More do not fit side by side. */
const MOST_FIGURES = 3;

function alone(value: Value): Sentence {
  return sentence('phrase.value', { value });
}

function rate(result: ReportResult, label: Sentence, money: number | null): Coded[] {
  return money === null ? [] : [{ label, value: alone({ money }), detail: perHour(result) }];
}

function gapFigure(label: SentenceCode, gap: number, detail: Sentence): Coded {
  return { label: sentence(label), value: difference(gap, 'figure.difference'), detail };
}

function ofEveryone(result: ReportResult): Coded[] {
  const { drivers, meanRate, medianRate } = result.worlds.logged;
  if (drivers === 1) return rate(result, sentence('figure.pay'), meanRate);
  return [
    ...rate(result, sentence('figure.average'), meanRate),
    ...rate(result, sentence('figure.middle'), medianRate),
  ];
}

/** The figures that stand beside the headline. A gap that could be chance is never set large. */
export function keyFiguresOf(subject: Subject): Coded[] {
  const { result, position, grouping, group } = subject;
  if (!grouping || !group) return ofEveryone(result);
  const pair = [group, ...grouping.groups.filter(({ role }) => role === 'reference')];
  const averages = pair.flatMap(({ name, meanRate }) => rate(result, alone({ drivers: name }), meanRate));
  if (!isFinding(group) || !group.gapInterval) return averages;

  const likely = (interval: [number, number]): Sentence => sentence('figure.range', { range: range(interval) });
  const similar = gapBetweenSimilarDrivers(subject);
  const money = moneyAtStake(subject);
  const fairGap = reliableReplay(result) && sameGroup(result.worlds.fair?.groupings[position], group)?.gap;
  const figures = [
    gapFigure('figure.gap', group.gap, likely(group.gapInterval)),
    // Once a cause is established, the regression says less than the causes do.
    ...(similar && !subject.causes?.likelyCauses.length
      ? [gapFigure('figure.similar', similar.gap, likely(similar.interval))]
      : []),
    ...(money === null
      ? []
      : [
          {
            label: sentence('figure.money'),
            value: alone({ roundSum: Math.abs(money) }),
            detail: sentence('figure.money-detail'),
          },
        ]),
    ...(typeof fairGap === 'number' ? [gapFigure('figure.fair', fairGap, sentence('figure.simulated'))] : []),
  ];
  return figures.slice(0, MOST_FIGURES);
}
