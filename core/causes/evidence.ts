/** What level of evidence a case holds, and what it lacks for the next. */
import type { Log } from '../common/log.ts';
import { usablePlaces } from '../replay/market.ts';
import { doubtsOfCoverage } from './coverage.ts';
import { spreadOver } from './statistics/sampling.ts';
import type { Coverage, Evidence, UnknownReason } from './types.ts';

export interface EvidenceLevel {
  evidence: Evidence;
  coverage: Coverage;
  /** Why decisions cannot be tested, weightiest first. Empty at the level `decisions`. */
  lacks: UnknownReason[];
}

/** The share of the trips whose drivers may lack logged shifts, or positions. */
const MOST_LACKING_SHARE = 0.1;
const ROWS_CHECKED = 2000;

/** `isFiltered` says that some services were left out, so that drivers on their trips would look free. */
export function evidenceOf(log: Log, said: Coverage['said'], isFiltered = false): EvidenceLevel {
  const { trips, offers, positions, drivers } = log;
  const doubts = doubtsOfCoverage(log);
  const isSample = said === 'sample' || doubts.length > 0;
  const manyLack = (lacks: (driver: number) => boolean): boolean => {
    const some = spreadOver(trips.count, ROWS_CHECKED);
    return some.filter((trip) => lacks(trips.driver[trip])).length > MOST_LACKING_SHARE * some.length;
  };
  const faults: [UnknownReason, unknown][] = [
    ['sample', isSample || isFiltered],
    ['no-offers', !offers?.count],
    ['no-positions', !positions || manyLack((driver) => positions.firstOf[driver] === positions.firstOf[driver + 1])],
    ['no-shifts', manyLack((driver) => drivers.shiftsInferred[driver] === 1)],
    ['no-places', !usablePlaces(trips)],
    ['rounded-times', log.timeRoundingMinutes > 0],
  ];
  const lacks = faults.filter(([, applies]) => applies).map(([reason]) => reason);
  return {
    evidence: isSample ? 'sample' : lacks.length > 0 ? 'trips' : 'decisions',
    coverage: { said, doubts },
    lacks,
  };
}
