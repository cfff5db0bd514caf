import { allCauses } from '../common/causes.ts';
import { leadingGrouping, type ReportResult } from '../common/result.ts';
import { type Loss, lossesOf } from '../../remedies/redress.ts';
import { isPoolMisleading } from '../changed/stretches/answer.ts';

/**
 * For the grouping that the order is about. A driver is in a group of each grouping, so theirs must not be added up.
 * Where the periods differ there are none: a loss would be shared among drivers who only worked after it.
 */
export function lossesIn(result: ReportResult): Loss[] {
  const position = leadingGrouping(result);
  if (isPoolMisleading({ result, position })) return [];
  const causes = allCauses(result).filter(({ grouping }) => grouping === position);
  return causes.length > 0 ? lossesOf(causes, result.worlds.logged.groupings[position]) : [];
}
