import type { Tradeoff, TradeoffPoint } from '../../replay/worlds/types.ts';
import type { Message } from '../../text/message.ts';
import type { Words } from '../../text/words.ts';
import { term } from '../common/glossary.ts';
import { extraWait } from '../common/phrases.ts';
import { figures, labels, type Table, termColumn } from '../common/table.ts';
import { message } from './messages.ts';

/** Shares of jobs are shown to a tenth of a point. */
const NOTICEABLY_FEWER = 0.001;

export interface TradeoffAnswer {
  /** A position in `Tradeoff.points`. Null when no weights are needed or none will do. */
  point: number | null;
  sentence: Message;
}

/** The smallest extra wait, among the weights tried, that brings the gap under `limit` (a fraction). */
export function tradeoffAnswer({ points, control, match }: Tradeoff, limit: number): TradeoffAnswer {
  const none = (sentence: Message): TradeoffAnswer => ({ point: null, sentence });
  const under = limit * 100;
  if (match.verdict === 'poor') return none(message('note.poor-match'));
  const measured = points.flatMap(({ gap, extraWaitMinutes: wait }, point) =>
    gap === null ? [] : [{ gap: Math.abs(gap), wait, point }],
  );
  if (measured.length === 0) return none(message('tradeoff.no-groups'));
  if (control.gap !== null && Math.abs(control.gap) < limit)
    return none(message('tradeoff.already', { under, gap: Math.abs(control.gap) }));
  const best = measured
    .filter(({ gap }) => gap < limit)
    .sort((a, b) => (a.wait ?? 0) - (b.wait ?? 0) || a.gap - b.gap)
    .at(0);
  if (!best) return none(message('tradeoff.out-of-reach', { under, gap: Math.min(...measured.map(({ gap }) => gap)) }));
  const [served, usual] = [points[best.point].servedShare, control.servedShare];
  const wait = best.wait === null ? null : extraWait(Math.max(0, best.wait));
  return {
    point: best.point,
    sentence: message('tradeoff.best', {
      wait,
      under,
      gap: best.gap,
      served,
      usual,
      isFewer: served < usual - NOTICEABLY_FEWER,
    }),
  };
}

export function tradeoffTable({ logged, control, points, match }: Tradeoff, words: Words): Table {
  const cells = ({ gap, gini, meanWaitMinutes, servedShare }: TradeoffPoint): string[] => [
    words.percent(gap, 2),
    words.measure(gini),
    words.share(servedShare),
    words.number(meanWaitMinutes, 2),
  ];
  return {
    title: message('tradeoff.title'),
    columns: [
      labels(message('tradeoff.weights')),
      figures(message('tradeoff.gap'), 'gap'),
      termColumn('gini'),
      termColumn('served'),
      figures(message('customers.mean'), 'wait'),
      figures(message('tradeoff.extra-wait')),
      labels(term('pareto'), 'pareto'),
    ],
    rows: [
      [term('logged'), ...cells(logged), '', ''],
      [term('control'), ...cells(control), '', ''],
      ...points.map((point) => [
        point.objective.weights.map(words.plain).join(' / '),
        ...cells(point),
        words.change(point.extraWaitMinutes === null ? null : point.extraWaitMinutes * 60),
        message('tradeoff.fronts', point),
      ]),
    ],
    notes: [match.verdict === 'poor' && message('note.poor-match'), message('tradeoff.note')],
  };
}
