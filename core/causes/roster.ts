import type { Attribute } from '../common/log.ts';
import type { Partition } from '../measures/groups/partition.ts';
import { regress } from '../measures/inference/regression.ts';
import { mean, pick } from '../measures/summary.ts';
import { attributeColumns } from './statistics/attribute-columns.ts';
import { intervalOf } from './statistics/estimate.ts';
import { testedGroups } from './statistics/tested-groups.ts';
import type { RosterAccount } from './types.ts';

/** A column that nearly repeats the groups moves the gap at random. It must move it by this many standard errors. */
const FEWEST_STANDARD_ERRORS = 3;
const FEWEST_DRIVERS_PER_COLUMN = 5;

/** By group name: the attributes that take away at least half of its gap when drivers alike in one are compared. */
export function rosterAccounts(
  attributes: Attribute[],
  partition: Partition,
  rate: Float64Array,
): Map<string, RosterAccount[]> {
  const accounts = new Map<string, RosterAccount[]>();
  const groups = testedGroups(partition)?.groups ?? [];
  const drivers = groups.flatMap(({ members }) => [...members]);
  const referenceRate = groups.length > 0 ? mean(pick(rate, groups[0].members)) : 0;
  if (!(referenceRate > 0)) return accounts;
  const shortfall = pick(rate, drivers).map((own) => -own / referenceRate);
  const sizes = groups.map(({ members }) => members.length);

  for (const attribute of attributes.filter(({ name }) => !partition.by.includes(name))) {
    const columns = attributeColumns(attribute, drivers)?.columns.map((column) => pick(column, drivers));
    if (!columns || drivers.length < FEWEST_DRIVERS_PER_COLUMN * columns.length) continue;
    const fit = regress(shortfall, columns, sizes);
    if (!fit) continue;
    groups.slice(1).forEach(({ name }, at) => {
      const { coefficient: gap, raw, explained, robustStandardError, robustDegrees } = fit.contrast(at + 1, 0);
      const errors = fit.columns.map((own, column) =>
        typeof own === 'string' || own.coefficient === 0
          ? 0
          : (explained[column] / own.coefficient) * own.robustStandardError,
      );
      const isClear = Math.abs(raw - gap) > FEWEST_STANDARD_ERRORS * Math.hypot(...errors);
      if (!isClear || gap / raw > 0.5) return;
      const interval = intervalOf({ value: gap, standardError: robustStandardError, degrees: robustDegrees });
      const listed = [...(accounts.get(name) ?? []), { attribute: attribute.name, gap, interval }];
      accounts.set(
        name,
        listed.sort((first, second) => Math.abs(first.gap) - Math.abs(second.gap)),
      );
    });
  }
  return accounts;
}
