import type { Objective } from '../../../common/objective.ts';
import type { Accounting, GroupStanding, Standings } from './standings.ts';

/**
 * Turns the user's weights into one period's. As hours pile up a trip moves a rate less and less, so the fairness
 * terms are scaled up to keep their pull against distance. Every measure is brought to the scale of a variance of
 * rates, with which the squared forms already agree.
 */
export function scaleWeights(
  objective: Objective,
  standings: Standings,
  { marketRate, meanTripPay }: Accounting,
  reachKm: number,
): Objective['weights'] {
  const [intra, inter, customerCare] = objective.weights;
  const kappa = standings.workloadSum / (marketRate * meanTripPay);
  const oneTripsEffect = (meanTripPay * standings.seen.length) / standings.workloadSum;
  return [
    kappa * intra * intraScale(objective, standings, marketRate, oneTripsEffect),
    kappa * inter * interScale(objective, standings.groupings, marketRate, oneTripsEffect),
    customerCare / reachKm,
  ];
}

/**
 * Near equality GE(α) is σ²/2μ². For normal rates the Gini is σ/μ√π and the mean absolute deviation σ√(2/π): those
 * two are linear in σ, so they are matched to σ² by its slope at today's σ.
 */
function intraScale({ intra, form }: Objective, standings: Standings, rate: number, oneTripsEffect: number): number {
  const count = standings.seen.length;
  if (intra === 'intra5' && form === 'squared') return 1 / count;
  if (intra !== 'intra5' && intra !== 'intra4') return 2 * rate ** 2;
  const variance = standings.rateSquareSum / count - (standings.rateSum / count) ** 2;
  const slope = 2 * Math.sqrt(Math.max(variance, oneTripsEffect ** 2));
  return intra === 'intra4' ? slope * rate * Math.sqrt(Math.PI) : (slope * Math.sqrt(Math.PI / 2)) / count;
}

function interScale(objective: Objective, groupings: GroupStanding[], rate: number, oneTripsEffect: number): number {
  const { inter, form } = objective;
  if (inter === 'none' || (inter === 'inter3' && form === 'squared')) return 1;
  const scales = groupings.flatMap(({ counts, rateSums }) => {
    const present = [...counts.keys()].filter((group) => counts[group] > 0);
    if (present.length < 2) return [];
    const total = present.reduce((sum, group) => sum + counts[group], 0);
    if (inter === 'inter3') {
      const means = present.map((group) => rateSums[group] / counts[group]);
      return 2 * Math.max(Math.max(...means) - Math.min(...means), (oneTripsEffect * present.length) / total);
    }
    // For two groups the between term is ν₁ν₂Δ²/2μ², and 1 − Σν² is 2ν₁ν₂.
    return (4 * rate ** 2) / (1 - present.reduce((sum, group) => sum + (counts[group] / total) ** 2, 0));
  });
  return scales.length === 0 ? 1 : scales.reduce((sum, scale) => sum + scale) / scales.length;
}
