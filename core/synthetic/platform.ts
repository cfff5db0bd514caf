import Flatbush from 'flatbush';
import type { Random } from '../common/random.ts';
import { TYPICAL_PAY, type Job } from './demand.ts';
import type { CityPlan } from './plan.ts';
import { trafficKmh, type Streets } from './streets.ts';
import type { SyntheticDriver } from './workforce.ts';
import type { WorkingDriver } from './working-driver.ts';

export interface WaitingJob {
  job: Job;
  /** Nobody is asked twice. */
  asked: WorkingDriver[];
  /** Until then a driver holds an offer of it. Infinity once it is taken. */
  answeredAt: number;
}

export interface Proposal {
  waiting: WaitingJob;
  driver: WorkingDriver;
  pickupKm: number;
  /** Minutes to the pickup, with the platform's preferences added. The lowest is offered first. */
  score: number;
}

const LONGEST_PICKUP_MINUTES = 11;
/** The platform works out routes for this many of the nearest drivers. */
const SHORTLIST = 16;
/** The platform's routes differ from the usual road distance by up to this share, either way. */
const ROUTE_SPREAD = 0.2;
/** A driver who has waited long counts as a little nearer. */
const IDLE_CREDIT = { perMinute: 0.015, most: 0.3 };
/** What each bias comes to at strength 1. */
const BIAS = { minutesPerTypicalPay: 0.3, minutes: 0.3, tierMinutes: 0.8, shareOfPay: 0.05 };

/** The synthetic city's dispatcher and price list. */
export class Platform {
  private readonly plan: CityPlan;
  private readonly streets: Streets;
  private readonly random: Random;

  constructor(plan: CityPlan, streets: Streets, random: Random) {
    this.plan = plan;
    this.streets = streets;
    this.random = random;
  }

  payFor(job: Job, { gender }: SyntheticDriver): number {
    return job.pay * (gender === 'female' ? 1 - BIAS.shareOfPay * this.plan.priceBias : 1);
  }

  /** Greedy matching, best pair first. The caller makes each offer before it asks for the next. */
  *proposals(jobs: WaitingJob[], idle: WorkingDriver[], now: number): Generator<Proposal> {
    const open = jobs.filter(({ answeredAt }) => answeredAt <= now);
    if (open.length === 0 || idle.length === 0) return;
    const index = new Flatbush(idle.length);
    for (const { place } of idle) index.add(place.east, place.north);
    index.finish();
    const bestFor = (waiting: WaitingJob): Proposal | null => {
      const { job, asked } = waiting;
      const mayAsk = (driver: WorkingDriver): boolean =>
        driver.answersAt <= now && (!job.isLarge || driver.person.vehicle === 'van') && !asked.includes(driver);
      const nearest = index.neighbors(job.from.east, job.from.north, SHORTLIST, Infinity, (at) => mayAsk(idle[at]));
      return this.bestAmong(
        nearest.map((at) => idle[at]),
        waiting,
        now,
      );
    };
    const firstChoices = open.flatMap((waiting) => bestFor(waiting) ?? []);
    for (const first of firstChoices.sort((one, other) => one.score - other.score)) {
      const proposal = first.driver.answersAt <= now ? first : bestFor(first.waiting);
      if (proposal) yield proposal;
    }
  }

  private bestAmong(shortlist: WorkingDriver[], waiting: WaitingJob, now: number): Proposal | null {
    const { job } = waiting;
    const minutesPerKm = 60 / trafficKmh(now);
    const reachKm = LONGEST_PICKUP_MINUTES / minutesPerKm;
    let best: Proposal | null = null;
    for (const driver of shortlist) {
      const { place, person } = driver;
      const pickupKm = this.streets.roadKm(place, job.from) * (1 + ROUTE_SPREAD * (2 * this.random() - 1));
      const credit = Math.min(IDLE_CREDIT.most, (IDLE_CREDIT.perMinute * (now - driver.idleSince)) / 60);
      const score = pickupKm * minutesPerKm - credit + this.biasMinutes(job, person);
      if (pickupKm <= reachKm && (!best || score < best.score)) best = { waiting, driver, pickupKm, score };
    }
    return best;
  }

  private biasMinutes({ pay }: Job, { gender, tier }: SyntheticDriver): number {
    const { dispatchBias, distanceBias, tierBias } = this.plan;
    const againstWomen = (dispatchBias * BIAS.minutesPerTypicalPay * pay) / TYPICAL_PAY + distanceBias * BIAS.minutes;
    return (gender === 'female' ? againstWomen : 0) - (tier === 'preferred' ? tierBias * BIAS.tierMinutes : 0);
  }
}
