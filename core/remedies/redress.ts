/** The money that a group lost through dispatch or prices, and each driver's share of it. */
import type { GroupCauses } from '../causes/types.ts';
import type { Grouping, Interval } from '../measures/types.ts';

export interface Loss {
  group: string;
  /** 0 unless that treatment was found, and the audit could put a sum on it. */
  dispatch: number;
  prices: number;
  /** The likely range of each sum. */
  ranges: Record<'dispatch' | 'prices', Interval>;
}

/** For one grouping. Where the only other group was favoured, it is the reference that lost. */
export function lossesOf(causes: GroupCauses[], { groups }: Grouping): Loss[] {
  const hoursOf = (name: string): number => groups.find((group) => group.name === name)?.hours ?? 0;
  return causes.flatMap(({ group, reference, parts, ...found }) => {
    const lost = (name: 'dispatch' | 'prices', finding: string, scale: number): number =>
      found[name].finding === finding ? Math.max(0, scale * (parts[name]?.money ?? 0)) : 0;
    const rangeOf = (name: 'dispatch' | 'prices', sum: number): Interval => {
      const { gap = 0, interval = [0, 0] } = parts[name] ?? {};
      const [one, other] = interval.map((end) => Math.max(0, (sum * end) / gap) || 0);
      return [Math.min(one, other), Math.max(one, other)];
    };
    const lossOf = (loser: string, finding: string, scale: number): Loss => {
      const [dispatch, prices] = [lost('dispatch', finding, scale), lost('prices', finding, scale)];
      const ranges = { dispatch: rangeOf('dispatch', dispatch), prices: rangeOf('prices', prices) };
      return { group: loser, dispatch, prices, ranges };
    };
    const losses = [
      lossOf(group, 'against', 1),
      ...(causes.length === 1 ? [lossOf(reference, 'in-favour', -hoursOf(reference) / hoursOf(group))] : []),
    ];
    return losses.filter(({ dispatch, prices }) => dispatch + prices > 0);
  });
}

/** In proportion to the weights, in whole cents that add up to the sum: the largest remainders get the odd ones. */
export function shareOut(sum: number, weights: number[]): number[] {
  const [cents, total] = [Math.round(100 * sum), weights.reduce((all, weight) => all + weight, 0)];
  if (total === 0) return weights.map(() => 0);
  const exact = weights.map((weight) => (cents * weight) / total);
  const shares = exact.map(Math.floor);
  const odd = cents - shares.reduce((all, share) => all + share, 0);
  const byRemainder = [...weights.keys()].sort((a, b) => exact[b] - shares[b] - (exact[a] - shares[a]));
  for (const at of byRemainder.slice(0, odd)) shares[at]++;
  return shares.map((share) => share / 100);
}
