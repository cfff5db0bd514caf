/** What each side of a date, and each later delivery, shows by itself. */
import type { Compliance, JudgedDelivery, Stretch, StretchGroup } from '../../../remedies/types.ts';
import { changesBetween, stillHolds } from '../../../remedies/verdicts.ts';
import type { Message } from '../../../text/message.ts';
import { difference, range } from '../../common/phrases.ts';
import { type Answer, detailsOf, type Question, WEIGHTS } from '../../common/question.ts';
import type { View } from '../../common/view.ts';
import { message } from './messages.ts';

/** With a target, the first delivery and the latest. Otherwise the two sides of the date. */
function firstAndLatest({ result: { compliance, sides } }: View): Stretch[] {
  return compliance ? [compliance[0], compliance[compliance.length - 1]] : sides ? [sides.before, sides.after] : [];
}

function hasMoved({ position }: Pick<View, 'position'>, [before, after]: (Stretch | undefined)[]): boolean {
  return (
    before?.groupings.at(position)?.some((was, at) => after && !stillHolds(was, after.groupings[position][at])) ?? false
  );
}

/** Whether a finding over all the days would misstate how things stand now. */
export function isPoolMisleading(view: Pick<View, 'result' | 'position'>): boolean {
  const { sides, compliance = [] } = view.result;
  return (
    hasMoved(view, [sides?.before, sides?.after]) ||
    compliance.some((earlier) => hasMoved(view, [earlier, compliance.at(-1)]))
  );
}

export function groupIn({ position, pair }: View, { groupings }: Stretch): StretchGroup | undefined {
  return groupings.at(position)?.find(({ name }) => name === pair.group);
}

function stateOf(view: View, stretch: Stretch): Message[] {
  const { gap = null, interval, dispatch, prices } = groupIn(view, stretch) ?? {};
  const values = { ...view.pair, days: stretch.days, dispatch, prices };
  if (gap === null || !interval) return [message('stretch.too-few', values)];
  return [message('stretch.state', { ...values, difference: difference(gap), range: range(interval) })];
}

export function verdictOf({ position }: View, { verdicts }: JudgedDelivery): Compliance | undefined {
  return verdicts.at(position);
}

function complianceHeadline(
  { result, words }: View,
  { verdict, reason }: Compliance,
): Pick<Answer, 'headline' | 'sentences'> {
  const values = { verdict, reason, gap: words.plainPercent(result.settings.target?.gap) };
  return {
    headline: message('stretch.verdict', values),
    sentences: [message('stretch.reason', values)],
  };
}

function sidesHeadline(view: View, [before, after]: StretchGroup[], day: string): Message {
  const [change = null] = changesBetween(before, after);
  const values = { ...view.pair, day, change, now: change === 'prices' ? after.prices : after.dispatch };
  if (change === 'gap')
    return message('stretch.gap-changed', {
      ...values,
      isSmaller: Math.abs(after.gap ?? 0) < Math.abs(before.gap ?? 0),
    });
  if (change) return message('stretch.treatment-changed', values);
  return message('stretch.unchanged', { ...values, holds: stillHolds(before, after) });
}

/** Null unless the case has a date, or a target and a later delivery. */
export function stretchesAnswer(whole: View): Answer | null {
  const stretches = firstAndLatest(whole);
  // It is about the leading group, unless only another's lot has changed.
  const moved =
    stretches
      .at(0)
      ?.groupings.at(whole.position)
      ?.filter((was, at) => !stillHolds(was, stretches[1].groupings[whole.position][at])) ?? [];
  const group = (moved.find(({ name }) => name === whole.pair.group) ?? moved.at(0))?.name ?? whole.pair.group;
  const view = { ...whole, pair: { ...whole.pair, group } };
  const groups = stretches.flatMap((stretch) => groupIn(view, stretch) ?? []);
  if (groups.length < 2) return null;
  const latest = view.result.compliance?.at(-1);
  const verdict = latest && verdictOf(view, latest);
  const { headline, sentences: reasons } = verdict
    ? complianceHeadline(view, verdict)
    : { headline: sidesHeadline(view, groups, stretches[1].days[0]), sentences: [] };
  const sentences = [...reasons, ...stretches.flatMap((stretch) => stateOf(view, stretch))];
  const leads = verdict !== undefined || isPoolMisleading(view);
  const summary = [{ label: message('stretch.label'), headline, sentences }];
  return { headline, sentences, ...(leads && { summary, weight: WEIGHTS.present }) };
}

/** Joins this to the answer on the same drivers' pay. The weightier gives the headline. */
export function withStretches(view: View, other: Answer | null): Answer | null {
  const own = stretchesAnswer(view);
  if (!own || !other) return own ?? other;
  const [first, second] = own.weight ? [own, other] : [other, own];
  const sentences = [
    ...first.sentences,
    message('stretch.also', { headline: second.headline, isOfAll: second === other }),
    ...second.sentences,
  ];
  return { ...other, ...first, sentences, summary: [...(first.summary ?? []), ...(second.summary ?? [])] };
}

export function isPooled(question: Question, view: View): boolean {
  return question.about === 'groups' && isPoolMisleading(view) && Boolean(question.answer(view)?.summary?.length);
}

/** For the window: a question's answer, unless that would give a finding over unlike periods as the present state. */
export function presentAnswer(question: Question, view: View): Answer | null {
  if (!isPooled(question, view)) return question.answer(view);
  const stretches = firstAndLatest(view);
  return {
    headline: message('stretch.pooled'),
    sentences: [
      ...stretches.flatMap((stretch) => stateOf(view, stretch)),
      message('stretch.pooled-figures', { day: stretches[1].days[0] }),
    ],
  };
}

/** Without the causes that the latest period does not repeat, which would be demanded or ordered as if they still held. */
export function withoutPastFindings(view: View): View {
  const { result } = view;
  if (!result.causes || !isPoolMisleading(view)) return view;
  const latest = firstAndLatest(view)[1].groupings;
  const groups = result.causes.groups.filter(({ grouping, group, dispatch, prices }) =>
    latest[grouping].some(
      (now) => now.name === group && now.dispatch === dispatch.finding && now.prices === prices.finding,
    ),
  );
  return { ...view, causes: undefined, result: { ...result, causes: { ...result.causes, groups } } };
}

/** For documents, in which a pooled chart or demand would be read as a finding. The annexes keep the pooled figures. */
export function inThePresent(question: Question): Question {
  return {
    ...question,
    answer: (view) =>
      isPooled(question, view)
        ? { headline: message('stretch.pooled'), sentences: [message('stretch.see-changed')] }
        : question.answer(question.about === 'documents' ? withoutPastFindings(view) : view),
    blocks: (view) => (isPooled(question, view) ? detailsOf(question.blocks(view)) : question.blocks(view)),
  };
}
