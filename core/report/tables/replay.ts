import type { Attribution, Range, Tradeoff, TradeoffPoint } from '../../audit/result.ts';
import { countOf } from '../../common/text.ts';
import {
  driversOf,
  formatChange,
  formatInterval,
  formatMeasure,
  formatMoney,
  formatNumber,
  formatPercent,
  formatPlain,
  formatPoints,
  formatShare,
  NO_FIGURE,
} from '../format.ts';
import { GLOSSARY } from '../glossary.ts';
import { POOR_MATCH } from '../replay-sentences.ts';
import {
  comparedGroups,
  groupingName,
  leadingGroup,
  type ReportResult,
  sameGroup,
  worldsOf,
  type World,
} from '../result.ts';
import {
  figures,
  groupLabel,
  hasMissingFigure,
  notesOf,
  shownGroups,
  type Table,
  unlessEmpty,
  words,
  worldColumns,
} from './table.ts';

const VERDICTS: Record<Attribution['verdict'], string> = {
  dispatch: 'Goes with dispatch',
  'partly-dispatch': 'Partly dispatch',
  'not-dispatch': 'Not dispatch',
  'no-finding': 'Could be chance',
  inconclusive: 'Cannot tell',
};

function poorMatchNote({ replay }: ReportResult): string | false {
  return replay?.match.verdict === 'poor' && POOR_MATCH;
}

/** Drivers' pay and riders' service, side by side in each world. */
export function worldsTable(result: ReportResult, position = 0): Table {
  const { currency } = result.data;
  const group = leadingGroup(result.worlds.logged.groupings.at(position));
  const row = (label: string, cell: (world: World) => string): string[] => [
    label,
    ...worldsOf(result).map(({ world }) => cell(world)),
  ];
  const distanceRows = [
    row('Mean wait (minutes)', ({ jobs }) => formatNumber(jobs.waitMinutes?.mean, 2)),
    row('Median wait (minutes)', ({ jobs }) => formatNumber(jobs.waitMinutes?.median, 2)),
    row('Wait of 9 in 10 riders, at most (minutes)', ({ jobs }) => formatNumber(jobs.waitMinutes?.p90, 2)),
    row('Mean pickup distance (km)', ({ pickupKm }) => formatNumber(pickupKm, 2)),
  ];
  const withoutPlaces = result.replay?.hasPlaces === false;
  return {
    title: 'Drivers and riders in each world',
    columns: [words('Measure'), ...worldColumns(result)],
    rows: [
      ...(group
        ? [
            row(`Gap for ${driversOf(group.name)}`, (world) =>
              formatPercent(sameGroup(world.groupings[position], group)?.gap),
            ),
          ]
        : []),
      row('Gini', ({ intra }) => formatMeasure(intra.gini)),
      row('Mean rate', ({ meanRate }) => formatMoney(meanRate, currency)),
      row('Total pay', ({ pay }) => formatMoney(pay, currency, 0)),
      row('Jobs served', ({ servedShare }) => formatShare(servedShare)),
      row('Jobs unserved', ({ jobs }) => formatNumber(jobs.unserved)),
      row('Pay of unserved jobs', ({ jobs }) => formatMoney(jobs.unservedPay, currency, 0)),
      ...(withoutPlaces ? [] : distanceRows),
    ],
    notes: notesOf(
      poorMatchNote(result),
      result.replay &&
        'The log holds only jobs that were served. Waits and distances are over the jobs served in each world',
      withoutPlaces
        ? 'The log has no places, so waits and pickup distances cannot be simulated'
        : hasMissingFigure(distanceRows) && 'A dash in a wait or a distance means that the log does not record it',
      result.withheld?.overall,
    ),
  };
}

/** Each group's gap in the three worlds, and what the replay supports. */
export function attributionTable(result: ReportResult, position = 0): Table | null {
  const grouping = result.worlds.logged.groupings.at(position);
  if (!grouping || !result.replay) return null;
  const { attribution, match } = result.replay;
  const sound = match.verdict === 'good';
  return unlessEmpty({
    title: `The gap in each world, by ${groupingName(grouping)}`,
    columns: [
      words('Group'),
      ...worldColumns(result),
      ...(sound
        ? [figures('Logged less nearest (points)', 'points'), figures('95% interval', 'interval'), words('Reading')]
        : []),
    ],
    rows: comparedGroups(grouping).map((group) => {
      const found = attribution.find((row) => row.grouping === position && row.group === group.name);
      return [
        group.name,
        ...worldsOf(result).map(({ world }) => formatPercent(sameGroup(world.groupings[position], group)?.gap)),
        ...(sound
          ? [
              formatPoints(found?.dispatchPart),
              formatInterval(found?.interval, formatPoints),
              found ? VERDICTS[found.verdict] : NO_FIGURE,
            ]
          : []),
      ];
    }),
    notes: notesOf(
      poorMatchNote(result) ||
        'Logged against nearest driver shows what a neutral rule would change, along with the replay’s own error. Nearest driver against fair dispatch shows what the fair objective adds',
    ),
  });
}

/** Who gains and who loses from the log to fair dispatch. */
export function changesTable(result: ReportResult, position = 0): Table | null {
  if (!result.replay) return null;
  const { loggedToFair, controlToFair } = result.replay.changes;
  const grouping = loggedToFair.groupings.at(position);
  const money = (amount: number | null | undefined): string => formatMoney(amount, result.data.currency, 0);
  const { logged, fair } = result.worlds;
  const meanRateChange =
    typeof fair?.meanRate === 'number' && logged.meanRate !== null ? fair.meanRate - logged.meanRate : null;
  const rows = [
    ...shownGroups(grouping).map((group) => ({ ...group, label: groupLabel(group) })),
    { ...loggedToFair, meanRateChange, label: 'All drivers' },
  ];
  const moved = grouping?.payMoved ?? null;
  return unlessEmpty({
    title: `From the log to fair dispatch${grouping ? `, by ${groupingName(grouping)}` : ''}`,
    columns: [
      words('Group'),
      figures('Change in pay'),
      figures('Change in mean rate'),
      figures('Drivers better off'),
      figures('Drivers worse off'),
    ],
    rows: rows.map((row) => [
      row.label,
      money(row.payChange),
      formatMoney(row.meanRateChange, result.data.currency),
      formatNumber(row.betterOff),
      formatNumber(row.worseOff),
    ]),
    notes: notesOf(
      poorMatchNote(result),
      moved !== null &&
        `Pay moved between groups: ${money(moved)} from the log to fair dispatch, and ${money(controlToFair.groupings[position].payMoved)} from nearest-driver to fair dispatch. These are simulated sums, not sums owed`,
      'Better and worse off refer to a driver’s rate. Total pay falls by the pay of any jobs left unserved',
      result.withheld?.groupings[position],
      result.withheld?.overall,
    ),
  });
}

export function matchTable({ replay, withheld }: ReportResult): Table | null {
  if (!replay) return null;
  const { verdict, reasons, meanRateDifference, servedShare, waitDifferenceMinutes, sameDriverShare } = replay.match;
  return {
    title: 'How well the nearest-driver replay matches the log',
    columns: [words('Check'), figures('Result', 'match')],
    rows: [
      [
        'Mean rate, against the log’s',
        meanRateDifference === null ? NO_FIGURE : `${formatChange(meanRateDifference * 100, 1)}%`,
      ],
      ['Jobs served', formatShare(servedShare)],
      ['Mean wait, against the log’s (minutes)', formatChange(waitDifferenceMinutes, 2)],
      ['Jobs that went to the same driver as in the log', formatShare(sameDriverShare)],
      ['Match', verdict === 'good' ? 'Good' : 'Poor'],
    ],
    notes: notesOf(
      ...reasons,
      'Few jobs need to go to the same driver: one different choice changes where drivers are for all later jobs',
      waitDifferenceMinutes === null && 'The log’s waits cannot be compared, as it lacks request times or places',
      meanRateDifference === null && withheld?.overall,
    ),
  };
}

function rangeCell(range: Range | null | undefined, format: (value: number) => string): string {
  return range && format(range[0]) === format(range[1])
    ? `${format(range[0])} each time`
    : formatInterval(range, format);
}

export function spreadTable(result: ReportResult, position = 0): Table | null {
  if (!result.replay || result.replay.spread.seeds < 2) return null;
  const { seeds, control, fair } = result.replay.spread;
  const ranges = [control, fair].flatMap(({ gini, servedShare, gaps }) => [
    gini,
    servedShare,
    ...gaps.map(({ range }) => range),
  ]);
  const group = leadingGroup(result.worlds.logged.groupings.at(position));
  const gaps = [control, fair].map(
    ({ gaps }) => gaps.find((row) => row.grouping === position && row.group === group?.name)?.range,
  );
  return {
    title: `Lowest and highest result over ${countOf(seeds, 'tie-break seed')}`,
    columns: [words('Measure'), figures(GLOSSARY.control.term, 'control'), figures(GLOSSARY.fair.term, 'fair')],
    rows: [
      ...(group ? [[`Gap for ${driversOf(group.name)}`, ...gaps.map((range) => rangeCell(range, formatPercent))]] : []),
      ['Gini', ...[control, fair].map(({ gini }) => rangeCell(gini, formatMeasure))],
      ['Jobs served', ...[control, fair].map(({ servedShare }) => rangeCell(servedShare, formatShare))],
    ],
    notes: notesOf(
      ranges.every((range) => range === null || range[0] === range[1]) &&
        'No seed changed these figures. That does not make the replay certain',
      'Each further seed breaks ties another way, and clears the periods a few seconds later',
      'Every other figure in the replay is from the first seed. These ranges are not confidence intervals',
    ),
  };
}

export function clearingTable({ clearing }: ReportResult): Table | null {
  if (!clearing) return null;
  const { periods, optimal, bounded, heuristic, closedBy, worstGap } = clearing;
  const counts: [string, number][] = [
    ['Proved optimal', optimal],
    ['With a bound, not proved optimal', bounded],
    ['Without a bound', heuristic],
    ['Last stage: presolve', closedBy.presolve],
    ['Last stage: SDP', closedBy.sdp],
    ['Last stage: search', closedBy.search],
  ];
  const worst = worstGap !== null && worstGap < 1e-6 ? 'under 0.000001' : formatPlain(worstGap);
  return {
    title: `How the ${countOf(periods, 'period')} of fair dispatch ${periods === 1 ? 'was' : 'were'} solved`,
    columns: [words('Outcome'), figures('Periods', 'period'), figures('Share')],
    rows: counts.map(([label, count]) => [
      label,
      formatNumber(count),
      formatShare(periods > 0 ? count / periods : null),
    ]),
    notes: notesOf(
      worstGap === null
        ? 'No period has a bound'
        : `The largest distance from an assignment to its bound, in the period’s scaled objective, is ${worst}`,
      'Optimal means best for that period among the candidate drivers, not best over the whole history',
    ),
  };
}

export function tradeoffTable({ logged, control, points, match }: Tradeoff): Table {
  const cells = ({ gap, gini, meanWaitMinutes, servedShare }: TradeoffPoint): string[] => [
    formatPercent(gap, 2),
    formatMeasure(gini),
    formatShare(servedShare),
    formatNumber(meanWaitMinutes, 2),
  ];
  return {
    title: 'The gap, the Gini and riders’ wait at each set of weights',
    columns: [
      words('Weights'),
      figures('Largest gap', 'gap'),
      figures('Gini', 'gini'),
      figures('Jobs served', 'served'),
      figures('Mean wait (minutes)', 'wait'),
      figures('Extra wait (seconds)'),
      { ...words('Pareto front'), term: 'pareto' },
    ],
    rows: [
      [GLOSSARY.logged.term, ...cells(logged), '', ''],
      [GLOSSARY.control.term, ...cells(control), '', ''],
      ...points.map((point) => [
        point.objective.weights.map(formatPlain).join(' / '),
        ...cells(point),
        formatChange(point.extraWaitMinutes === null ? null : point.extraWaitMinutes * 60),
        point.onGiniFront && point.onWaitFront
          ? 'Gini, wait'
          : point.onGiniFront
            ? 'Gini'
            : point.onWaitFront
              ? 'Wait'
              : '',
      ]),
    ],
    notes: notesOf(
      match.verdict === 'poor' && POOR_MATCH,
      'The weights are on inequality among drivers, inequality between groups, and pickup distance. The extra wait is against nearest-driver dispatch',
    ),
  };
}
