/** What the draft order says. It cites no law but the user's, and leaves a line for whatever they have not entered. */
import type { ReportDetails } from '../../common/settings.ts';
import { allCauses, dispatchWorksThrough, isFound } from '../../questions/common/causes.ts';
import { disclaimerOf, scopeOf } from '../../questions/common/phrases.ts';
import { comparedGroups } from '../../questions/common/result.ts';
import { worldName } from '../../questions/common/table.ts';
import type { View } from '../../questions/common/view.ts';
import { effectOf, whoPays } from '../../questions/fair-dispatch/answer.ts';
import { reliableLadder } from '../../questions/fair-dispatch/ladder.ts';
import { objectiveWords } from '../../questions/fair-dispatch/objective-words.ts';
import { answersOf } from '../../questions/findings.ts';
import { kindOfObjective, targetOf } from '../../remedies/ladder.ts';
import { wrongedSide } from '../../remedies/verdicts.ts';
import type { Message } from '../../text/message.ts';
import type { Text } from '../../text/words.ts';
import { message } from './messages.ts';
import { message as letter } from '../request/messages.ts';
import { lossesIn } from '../../questions/fair-dispatch/losses.ts';
import { isPoolMisleading, withoutPastFindings } from '../../questions/changed/stretches/answer.ts';

export interface Part {
  heading: Message;
  paragraphs: { headline?: Text; sentences: Text[] }[];
  points?: Message[];
}

export const BLANK = '_'.repeat(24);
const FINDINGS = ['trust', 'gap', 'why', 'changed'];
const FILES = ['trips', 'shifts', 'drivers', 'offers', 'positions', 'payments', 'totals'] as const;

function dayOrBlank({ words }: View, day: string | null): string {
  return day ? words.day(day) : BLANK;
}

function findings(view: View): Part {
  const { result } = view;
  const points = answersOf(view).flatMap(({ question, answer }) =>
    FINDINGS.includes(question.id) ? (answer.summary?.slice(0, 1) ?? []) : [],
  );
  const source = message('order.source', {
    scope: scopeOf(result),
    version: result.version,
    reference: result.digest.slice(0, 16),
  });
  return {
    heading: message('order.findings'),
    paragraphs: [
      { sentences: [source, disclaimerOf(result)] },
      ...points.map(({ label, headline = label, sentences }) => ({ headline, sentences })),
    ],
  };
}

function measures(view: View, { rule: chosen, complyBy }: ReportDetails): Part {
  const { result, position, grouping, group } = view;
  const causes = allCauses(result).filter((row) => row.grouping === position);
  const found = causes.filter(({ dispatch }) => isFound(dispatch));
  const through = dispatchWorksThrough(result, position);
  const ladder = isPoolMisleading(view) ? null : reliableLadder(view);
  const rule = chosen ?? (ladder?.isNeeded ? ladder.mildest : null);
  const rung = ladder?.rungs.find((one) => one.rule === rule);
  const values = { day: dayOrBlank(view, complyBy), by: grouping?.by, through };
  const adopted = message('order.rule', {
    rule,
    name: worldName(result, 'fair'),
    terms: result.replay ? objectiveWords(result.replay.objective) : BLANK,
  });
  const duties = [
    ...message.when(
      found.some(({ dispatch }) => dispatch.through.length === 0),
      'order.drop-preference',
      values,
    ),
    ...message.when(through.length > 0, 'order.drop-attribute', values),
    ...message.when(rule && rule !== 'blind', 'order.adopt', { ...values, adopted }),
    ...message.when(
      causes.some(({ prices }) => isFound(prices)),
      'order.prices',
      values,
    ),
  ];
  const looksAtGroups = rule === 'fair' && result.replay && kindOfObjective(result.replay.objective) === 'groups';
  const evidence = rung &&
    group && [
      message('order.simulated'),
      effectOf(view, rung),
      ...whoPays(view, group, rung.rule),
      ...message.when(rung.misses.length > 0, 'order.misses'),
      ...message.when(looksAtGroups, 'order.looks'),
    ];
  const open = message('order.open', { ...values, blank: BLANK });
  return {
    heading: message('order.measures'),
    paragraphs: [
      ...(duties.length > 0 ? duties : [open]).map((duty) => ({ sentences: [duty] })),
      ...(evidence ? [{ sentences: evidence }] : []),
    ],
  };
}

function target({ result, words, grouping, position, pair }: View): Part {
  const { gap, extraWaitSeconds } = targetOf(result.settings);
  const values = { ...result.settings, gap: words.plainPercent(gap), extraWaitSeconds };
  const limits = comparedGroups(grouping).map(({ name, gap: logged }) => {
    const found = allCauses(result).find((row) => row.grouping === position && row.group === name);
    const side = wrongedSide({ gap: logged, dispatch: found?.dispatch.finding, prices: found?.prices.finding });
    const [lower, higher] = side > 0 ? [name, pair.reference] : [pair.reference, name];
    return message('order.gap', { ...values, lower, higher });
  });
  return {
    heading: message('order.target'),
    paragraphs: [
      limits.length > 0
        ? [...limits, message('order.no-preference')]
        : [message('order.gap-open', { ...values, blank: BLANK })],
      [message('order.measured', values), message('order.alone')],
      [message('order.wait', values)],
    ].map((sentences) => ({ sentences })),
  };
}

function files(view: View, { complyBy, deliverBy }: ReportDetails): Part {
  const groupedBy = [...new Set(view.result.settings.groupBy.flat())];
  const days = { from: dayOrBlank(view, complyBy), day: dayOrBlank(view, deliverBy) };
  return {
    heading: message('order.files'),
    paragraphs: [{ sentences: [message('order.deliver', days)] }],
    points: [
      ...FILES.map((role) => letter(`letter.${role}`, { file: `${role}.csv` })),
      ...letter.when(groupedBy.length > 0, 'letter.groups', { groupedBy }),
      letter('letter.declaration'),
    ],
  };
}

function money(view: View, { deliverBy }: ReportDetails): Part[] {
  const heading = message('order.money');
  if (isPoolMisleading(view)) return [{ heading, paragraphs: [{ sentences: [message('order.periods-differ')] }] }];
  const losses = lossesIn(view.result).flatMap(({ group, ranges, ...sums }) =>
    (['dispatch', 'prices'] as const).flatMap((through) => {
      const [low, high] = ranges[through];
      return message.when(sums[through] > 0, 'order.loss', { group, through, sum: sums[through], low, high });
    }),
  );
  if (losses.length === 0) return [];
  const pay = message('order.pay', { day: dayOrBlank(view, deliverBy) });
  return [{ heading, paragraphs: [{ sentences: losses }, { sentences: [pay] }] }];
}

export function orderParts(view: View, details: ReportDetails): Part[] {
  return [
    findings(view),
    measures(withoutPastFindings(view), details),
    target(view),
    ...money(view, details),
    files(view, details),
  ];
}
