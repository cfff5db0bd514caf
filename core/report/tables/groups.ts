import { countOf } from '../../common/text.ts';
import {
  formatInterval,
  formatMoney,
  formatNumber,
  formatP,
  formatPercent,
  formatShare,
  NO_FIGURE,
} from '../format.ts';
import { GLOSSARY, HOUR_BASES, PER_HOUR } from '../glossary.ts';
import { comparedGroups, groupingName, type ReportResult, type Group, type Grouping } from '../result.ts';
import {
  figures,
  groupLabel,
  hasMissingFigure,
  inReadingOrder,
  notesOf,
  reasonNotes,
  shownGroups,
  type Table,
  unlessEmpty,
  unlessReference,
  words,
} from './table.ts';

/** Past this many, groups under the minimum share one row. */
const MOST_SMALL_ROWS = 30;

type Rates = Pick<Group, 'drivers' | 'hours' | 'meanRate' | 'medianRate'>;

function rateCells({ drivers, hours, meanRate, medianRate }: Rates, currency: string | null): string[] {
  return [
    formatNumber(drivers),
    formatNumber(hours),
    formatMoney(meanRate, currency),
    formatMoney(medianRate, currency),
  ];
}

function groupRows(grouping: Grouping, currency: string | null): string[][] {
  const small = grouping.groups.filter(({ role }) => role === 'too-small');
  const pooled = small.length > MOST_SMALL_ROWS;
  const rows = inReadingOrder(grouping.groups)
    .filter(({ role }) => !pooled || role !== 'too-small')
    .map((group) => [
      groupLabel(group),
      ...rateCells(group, currency),
      ...[formatPercent(group.gap), formatInterval(group.gapInterval), formatP(group.p)].map((cell) =>
        unlessReference(group, cell),
      ),
    ]);
  const drivers = small.reduce((sum, group) => sum + group.drivers, 0);
  return pooled
    ? [...rows, [countOf(small.length, 'smaller group'), formatNumber(drivers), ...Array<string>(6).fill(NO_FIGURE)]]
    : rows;
}

/** Pay by group in the log. Without a grouping it has the one row for all drivers. */
export function groupTable(result: ReportResult, position = 0): Table {
  const { logged } = result.worlds;
  const { currency } = result.data;
  const grouping = logged.groupings.at(position);
  const columns = [
    words('Group'),
    figures('Drivers'),
    figures('Hours', result.settings.hours),
    figures('Mean rate', 'meanRate'),
    figures('Median rate', 'medianRate'),
  ];
  const everyone = ['All drivers', ...rateCells(logged, currency)];
  const title = `Pay ${PER_HOUR[result.settings.hours]}`;
  if (!grouping) return { title, columns, rows: [everyone], notes: [] };
  const comparisons = comparedGroups(grouping).length;
  return {
    title: `${title}, by ${groupingName(grouping)}`,
    columns: [
      ...columns,
      figures('Gap', 'gap'),
      figures('95% interval', 'interval'),
      comparisons > 1 ? figures('Adjusted p', 'adjustedP') : figures('p-value', 'p'),
    ],
    rows: [...groupRows(grouping, currency), [...everyone, '', '', '']],
    notes: notesOf(
      comparisons > 0 && 'A positive gap means that the group earned less than the reference',
      comparisons > 1 &&
        `The p-values are adjusted for ${comparisons} comparisons by Holm’s method. The intervals are not, so an interval can exclude zero where the p-value is 0.05 or more`,
      grouping.reason,
      grouping.groups.some(({ suppressed }) => suppressed) &&
        `A group of fewer than ${result.settings.minGroup} drivers is counted, but its pay is not shown`,
      grouping.groups.some(({ role }) => role === 'unknown') && 'Drivers whose group is unknown are not compared',
      ...reasonNotes(grouping.groups.filter(({ role }) => role === 'compared')),
      result.withheld?.groupings[position],
      result.withheld?.overall,
    ),
  };
}

export function hourBasisTable(result: ReportResult, position = 0): Table | null {
  const grouping = result.statistics.groupings.at(position);
  if (!grouping) return null;
  const rows = shownGroups(grouping).map((group) => [
    groupLabel(group),
    ...HOUR_BASES.flatMap((basis) => [
      formatMoney(group.byHourBasis?.[basis].meanRate, result.data.currency),
      group.role === 'compared' ? formatPercent(group.byHourBasis?.[basis].gap) : '',
    ]),
  ]);
  return unlessEmpty({
    title: `Mean rate and gap on each basis of hours, by ${groupingName(grouping)}`,
    columns: [
      words('Group'),
      ...HOUR_BASES.flatMap((basis) => [
        figures(GLOSSARY[basis].term.replace('hours', 'rate'), basis),
        figures(GLOSSARY[basis].term.replace('hours', 'gap'), 'gap'),
      ]),
    ],
    rows,
    notes: notesOf(
      'The minimum hours apply on each basis, so the drivers can differ from one basis to the next',
      hasMissingFigure(rows) &&
        (result.withheld?.groupings[position] ??
          'A dash means that too few drivers reach the minimum hours on that basis, or that the reference earned nothing'),
    ),
  });
}

/** The same pay over each kind of hours, for all drivers together. */
export function hoursTable(result: ReportResult): Table | null {
  const { pay } = result.worlds.logged;
  return unlessEmpty({
    title: 'Hours on each basis, all drivers',
    columns: [words('Basis'), figures('Hours'), figures('Total pay ÷ total hours')],
    rows: HOUR_BASES.map((basis) => {
      const hours = result.statistics.hours[basis];
      return [
        GLOSSARY[basis].term,
        formatNumber(hours, 1),
        formatMoney(pay !== null && hours ? pay / hours : null, result.data.currency),
      ];
    }),
    notes: notesOf(
      result.worlds.logged.drivers > 1 && 'Here drivers count by their hours, so the figure differs from the mean rate',
    ),
  });
}

export function floorTable(result: ReportResult, position = 0): Table | null {
  const { underFloor, groupings } = result.statistics;
  if (!underFloor) return null;
  const row = (label: string, under: { drivers: number | null; share: number | null } | null): string[] => [
    label,
    formatNumber(under?.drivers),
    formatShare(under?.share),
  ];
  return unlessEmpty({
    title: `Drivers under ${formatMoney(underFloor.floor, result.data.currency)} ${PER_HOUR[result.settings.hours]}`,
    columns: [words('Group'), figures('Drivers under the floor', 'floor'), figures('Share of the group')],
    rows: [
      ...shownGroups(groupings.at(position)).map((group) => row(groupLabel(group), group.underFloor)),
      row('All drivers', underFloor),
    ],
    notes: notesOf(
      'The auditor chose the floor. Rates are averages over all the dates audited, before vehicle costs and tax',
      result.withheld?.groupings[position],
      result.withheld?.overall,
    ),
  });
}

export function takeRateTable(result: ReportResult, position = 0): Table | null {
  const { takeRate, groupings } = result.statistics;
  if (!takeRate) return null;
  return unlessEmpty({
    title: 'The platform’s take rate',
    columns: [words('Group'), figures('Take rate', 'takeRate')],
    rows: [
      ...shownGroups(groupings.at(position)).map((group) => [groupLabel(group), formatPercent(group.takeRate)]),
      ['All drivers', formatPercent(takeRate.rate)],
    ],
    notes: notesOf(
      `${GLOSSARY.takeRate.meaning} It is not profit, as fares can include tax and fees. The rider’s fare is known for ${formatShare(takeRate.coverage)} of trips`,
      result.withheld?.groupings[position],
      result.withheld?.overall,
    ),
  });
}
