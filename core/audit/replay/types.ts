import type { PresetName, ReplayObjective } from '../../common/objective.ts';
import type { Settings } from '../../common/settings.ts';
import type { WorldComparison } from '../../measures/types.ts';

/** How the fair world's periods were solved. */
export interface ClearingSummary {
  periods: number;
  optimal: number;
  /** Periods by the last stage that ran. They add up to `periods`. */
  closedBy: { presolve: number; sdp: number; search: number };
  /** The largest distance from an assignment to its bound, in the period's scaled objective. Null without any bound. */
  worstGap: number | null;
  /** Periods with a bound that the assignment did not meet, and periods with no bound. */
  bounded: number;
  heuristic: number;
}

export interface ReplaySummary {
  preset: PresetName | null;
  objective: ReplayObjective;
  speedKmh: number;
  speedSource: 'set' | 'pickups' | 'trips' | 'assumed';
  maxWaitMinutes: number;
  hasPlaces: boolean;
  /** Trips that could not be replayed and stayed with their logged driver in every world. */
  pinnedTrips: number;
  /** What changes from the first world to the second. */
  changes: { loggedToControl: WorldComparison; controlToFair: WorldComparison; loggedToFair: WorldComparison };
  match: ControlMatch;
  spread: SeedSpread;
  /** What the replay supports, for each group that has a gap in the log. */
  attribution: Attribution[];
  /** What this replay can and cannot show, in sentences. */
  caveats: string[];
}

/** How well the nearest-driver replay reproduces the market in the log, whoever got the jobs. */
export interface ControlMatch {
  /** When `poor`, no conclusion may be drawn from the replay. */
  verdict: 'good' | 'poor';
  /** Why it is poor, in sentences. */
  reasons: string[];
  /** (control − logged) / logged. */
  meanRateDifference: number | null;
  servedShare: number;
  /** Control less logged. Null when the log has no request times or no places. */
  waitDifferenceMinutes: number | null;
  /** The share of replayed jobs that went to the same driver as in the log. */
  sameDriverShare: number;
}

export type Range = [low: number, high: number];

/** The lowest and highest value over the tie-break seeds. The worlds themselves are the first seed's. */
export interface SeedSpread {
  seeds: number;
  control: WorldSpread;
  fair: WorldSpread;
}

export interface WorldSpread {
  gini: Range | null;
  servedShare: Range;
  /** `grouping` is a position in `World.groupings`. */
  gaps: { grouping: number; group: string; range: Range }[];
}

export interface Attribution {
  grouping: number;
  group: string;
  /** The logged gap less the control's, with its 95% interval. */
  dispatchPart: number;
  interval: Range | null;
  /**
   * `dispatch`: the gap goes under nearest-driver dispatch. `partly-dispatch`: some of it goes and some stays.
   * `not-dispatch`: it stays. `no-finding`: chance can explain the logged gap. `inconclusive`: the replay cannot tell.
   */
  verdict: 'dispatch' | 'partly-dispatch' | 'not-dispatch' | 'no-finding' | 'inconclusive';
}

/** One world at one set of weights. */
export interface TradeoffPoint {
  /** The largest gap, in size, among the groups of the first grouping. */
  gap: number | null;
  gini: number | null;
  meanWaitMinutes: number | null;
  pickupKm: number | null;
  servedShare: number;
}

export interface WeightedPoint extends TradeoffPoint {
  objective: ReplayObjective;
  /** The mean wait less the control's. */
  extraWaitMinutes: number | null;
  /** Whether no other set of weights is at least as good on both axes and better on one. */
  onGiniFront: boolean;
  onWaitFront: boolean;
}

export interface Tradeoff {
  settings: Settings;
  logged: TradeoffPoint;
  control: TradeoffPoint;
  points: WeightedPoint[];
  match: ControlMatch;
}

/** A look inside one period of the fair replay. It names drivers, so it is for the auditor's eyes and no report. */
export interface PeriodView {
  /** Counted from 0 among the fair replay's cleared periods. */
  index: number;
  count: number;
  at: number;
  objective: number;
  bound: number | null;
  status: 'optimal' | 'bounded' | 'heuristic';
  closedBy: 'presolve' | 'sdp' | 'search';
  jobs: PeriodJob[];
}

export interface PeriodJob {
  appearedAt: number;
  pay: number;
  logged: JobTaker;
  /** Null when the job went unserved. */
  control: JobTaker | null;
  fair: JobTaker;
}

export interface JobTaker {
  driver: string;
  /** In the first grouping. */
  group: string | null;
  pickupKm: number | null;
  waitMinutes: number | null;
}
