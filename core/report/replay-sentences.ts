import type { Attribution } from '../audit/result.ts';
import {
  asSentence,
  formatDuration,
  formatInterval,
  formatNumber,
  formatPercent,
  formatPoints,
  formatShare,
} from './format.ts';
import { leadingGroup, type ReportResult, sameGroup, type Group, type World } from './result.ts';

export const POOR_MATCH = 'The replay cannot stand in for the real market, so no conclusion is drawn from it.';

function attributionSentences({ verdict, dispatchPart, interval }: Attribution): string[] {
  const range = interval ? ` (95% interval ${formatInterval(interval, formatPoints)})` : '';
  const part = `The logged gap differs from the nearest-driver gap by ${formatPoints(dispatchPart)} points${range}`;
  return {
    dispatch: [`${part}. That is consistent with a gap that comes from who got which jobs.`],
    'partly-dispatch': [`${part}. So part of it goes with who got which jobs, and part stays under a neutral rule.`],
    'not-dispatch': [
      'A gap stays under that neutral rule, and the replay does not put the logged gap down to dispatch.',
    ],
    inconclusive: ['The replay cannot tell whether the gap comes from dispatch.'],
    'no-finding': [],
  }[verdict];
}

/** A platform that pays one group less for like trips gives the same replay, and a gap in pay per hour on a trip. */
function pricingSentences(
  result: ReportResult,
  { grouping, verdict, dispatchPart }: Attribution,
  group: Group,
): string[] {
  const onTrip = sameGroup(result.statistics.groupings[grouping], group)?.byHourBasis?.['on-trip'].gap ?? null;
  const isPutDown = verdict === 'dispatch' || verdict === 'partly-dispatch';
  return isPutDown && (onTrip === null || onTrip * dispatchPart > 0)
    ? ['Unequal pay for the same work would look like this too, as each job keeps its pay in the replay.']
    : [];
}

function outcomeSentences(result: ReportResult, position: number, control: World, fair: World): string[] {
  const lead = 'In a simulation of the same jobs and shifts';
  const both = (first: string, second: string): string =>
    `${first} under nearest-driver dispatch and ${second} under fair dispatch`;
  const group = leadingGroup(result.worlds.logged.groupings.at(position));
  const [before, after] = [control, fair].map((world) => group && sameGroup(world.groupings[position], group)?.gap);
  if (typeof before === 'number' && typeof after === 'number') {
    const attribution = result.replay?.attribution.find(
      (row) => row.grouping === position && row.group === group?.name,
    );
    return [
      `${lead}, the gap was ${both(formatPercent(before), formatPercent(after))}.`,
      ...(attribution && group
        ? [...attributionSentences(attribution), ...pricingSentences(result, attribution, group)]
        : []),
    ];
  }
  if (control.drivers < 2 || control.intra.gini === null || fair.intra.gini === null) return [];
  return [`${lead}, the Gini was ${both(formatNumber(control.intra.gini, 3), formatNumber(fair.intra.gini, 3))}.`];
}

function costSentences(control: World, fair: World): string[] {
  const [before, after] = [control.jobs.waitMinutes, fair.jobs.waitMinutes];
  if (!before || !after) return [];
  const extra = after.mean - before.mean;
  const change = Math.abs(extra) * 60 < 0.5 ? 'no longer' : `${formatDuration(extra)} ${extra > 0 ? 'longer' : 'less'}`;
  const [served, otherwise] = [fair, control].map(({ servedShare }) => formatShare(servedShare));
  const against = served === otherwise ? ' under both' : `, against ${otherwise}`;
  return [
    `Riders waited ${change} on average under fair dispatch than under nearest-driver dispatch, and ${served} of jobs were served${against}.`,
  ];
}

/** What the replay supports about one grouping, and what fair dispatch would cost riders. */
export function replaySentences(result: ReportResult, position: number): string[] {
  const { replay, replayOmitted } = result;
  const { control, fair } = result.worlds;
  if (replayOmitted) return [`The log was not replayed. ${asSentence(replayOmitted)}`];
  if (!replay || !control || !fair) return [];
  if (replay.match.verdict === 'poor') return [POOR_MATCH];
  return [...outcomeSentences(result, position, control, fair), ...costSentences(control, fair)];
}
