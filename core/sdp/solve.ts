import { type Assessment, Iterate } from './iterate.ts';
import {
  DEFAULT_SETTINGS,
  type SdpErrors,
  type SdpProblem,
  type SdpSettings,
  type SdpSolution,
  type SdpStatus,
} from './problem.ts';

/** A measure must fall to this share of its best so far to count as progress. */
const PROGRESS = 0.9;
/** Once a point counts as optimal, further digits are not worth a long wait. */
const PATIENCE_WHEN_OPTIMAL = 4;

/**
 * Tried in turn until one settles the problem. Where one side has no interior, the other's solution is unbounded,
 * and a path that starts far out gets much nearer to it before rounding stops it.
 */
const ATTEMPTS = [
  { startFactor: 1, regularisation: 3e-15 },
  { startFactor: 1e5, regularisation: 0 },
  { startFactor: 1e7, regularisation: 0 },
  { startFactor: 1e3, regularisation: 0 },
];

/** An infeasible primal-dual interior-point method. Whatever the status, the solution is the best point that it reached. */
export function solveSdp(problem: SdpProblem, overrides: Partial<SdpSettings> = {}): SdpSolution {
  const settings = { ...DEFAULT_SETTINGS, ...overrides };
  const iterate = new Iterate(problem);
  const best = new BestPoint(iterate, settings);
  let status: SdpStatus = 'stalled';
  for (const { startFactor, regularisation } of ATTEMPTS) {
    iterate.start(settings.startingScale, startFactor);
    status = followPath(iterate, best, settings, regularisation);
    if (status !== 'stalled' || largest(best.assessment.errors) <= settings.residualTolerance) break;
  }
  const { primalObjective, dualObjective, errors } = best.assessment;
  if (best.isOptimal && !status.endsWith('infeasible')) status = 'optimal';
  else if (status === 'stalled' && largest(errors) <= settings.inaccurateTolerance) status = 'inaccurate';
  const dual = iterate.operator.blocksOf(best.dual);
  return { status, iterations: iterate.stepCount, primalObjective, dualObjective, errors, x: best.x, dual };
}

function followPath(iterate: Iterate, best: BestPoint, settings: SdpSettings, regularisation: number): SdpStatus {
  const records = [Infinity, Infinity, Infinity, Infinity, Infinity];
  for (let idle = 0; ; idle++) {
    const current = iterate.assess();
    const { errors, primalRay, dualRay } = current;
    if (Math.min(primalRay, dualRay) <= settings.infeasibilityTolerance) {
      best.keep(current);
      return dualRay <= primalRay ? 'primal-infeasible' : 'dual-infeasible';
    }
    best.consider(current);
    if (largest(errors) <= settings.targetTolerance) return 'optimal';
    if (iterate.stepCount >= settings.maxIterations) return 'iteration-limit';
    const measures = [errors.primal, errors.dual, errors.gap, primalRay, dualRay];
    for (let index = 0; index < measures.length; index++) {
      if (!(measures[index] < PROGRESS * records[index] && records[index] > settings.targetTolerance / 10)) continue;
      records[index] = measures[index];
      idle = 0;
    }
    const patience = best.isOptimal ? PATIENCE_WHEN_OPTIMAL : settings.patience;
    if (idle >= patience || !iterate.step(settings.targetTolerance / 10, regularisation)) return 'stalled';
  }
}

class BestPoint {
  assessment: Assessment;
  readonly x: Float64Array;
  readonly dual: Float64Array;
  /** The errors as multiples of what counts as optimal. */
  private excess = Infinity;
  private readonly iterate: Iterate;
  private readonly settings: SdpSettings;

  constructor(iterate: Iterate, settings: SdpSettings) {
    this.iterate = iterate;
    this.settings = settings;
    this.assessment = iterate.assess();
    this.x = iterate.x.slice();
    this.dual = iterate.matrices.dual.slice();
  }

  get isOptimal(): boolean {
    return this.excess <= 1;
  }

  consider(assessment: Assessment): void {
    const { primal, dual, gap: dualityGap } = assessment.errors;
    const excess = Math.max(
      Math.max(primal, dual) / this.settings.residualTolerance,
      dualityGap / this.settings.dualityGapTolerance,
    );
    if (!(excess < this.excess)) return;
    this.excess = excess;
    this.keep(assessment);
  }

  keep(assessment: Assessment): void {
    this.assessment = assessment;
    this.x.set(this.iterate.x);
    this.dual.set(this.iterate.matrices.dual);
  }
}

function largest({ primal, dual, gap: dualityGap }: SdpErrors): number {
  return Math.max(primal, dual, dualityGap);
}
