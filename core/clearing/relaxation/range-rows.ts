import type { SdpBuilder } from '../../sdp/builder.ts';
import { type Groups, groupVector } from '../objective/groups.ts';

/** Absolute Inter 3 as linear equations. */
export interface RangeRows {
  /** Calls `add` with each equation that the group's mean is in, and its sign there. */
  eachEquation(group: number, add: (equation: number, sign: number) => void): void;
  /** The price of each group's mean, from the equations' multipliers. */
  slopes(multipliers: Float64Array): Float64Array;
}

/**
 * Each group gets its distance below a common ceiling and above a common floor. The first group's two distances add
 * up to the range, so no free variable is needed. `levels` are the constant parts of the means.
 */
export function addRangeRows(
  builder: SdpBuilder,
  groups: Groups,
  levels: ArrayLike<number>,
  weight: number,
): RangeRows {
  const equationsOf = Array.from({ length: groups.count + 1 }, (): { equation: number; sign: number }[] => []);
  for (const { from, to } of groups.spans) {
    for (const sign of [1, -1]) {
      const firstDistance = builder.addVariable(weight);
      for (let group = from + 1; group < to; group++) {
        const equation = builder.addEquation(sign * (levels[from] - levels[group]));
        builder.addTerm(equation, builder.addVariable(), 1);
        builder.addTerm(equation, firstDistance, -1);
        equationsOf[group].push({ equation, sign });
        equationsOf[from].push({ equation, sign: -sign });
      }
    }
  }
  return {
    eachEquation: (group, add) => equationsOf[group].forEach(({ equation, sign }) => add(equation, sign)),
    slopes: (multipliers) =>
      groupVector(groups).map((_, group) =>
        equationsOf[group].reduce((sum, { equation, sign }) => sum + sign * multipliers[equation], 0),
      ),
  };
}
