import { NO_SERVICE, type Log } from '../common/log.ts';
import type { ServiceSets } from './types.ts';

export interface LearntServices {
  services: ServiceSets | null;
  drivers: { serviceSet: Int32Array };
}

/** A column with more values than this names something else, and would tie each job to its logged driver. */
const MOST_SERVICES = 100;
/** A service is open to everybody if this share of those with jobs had it, and chance explains the rest. */
const NEARLY_ALL = 0.9;
/** The roster's word is taken more readily, but one driver who is listed wrongly must not open a service to all. */
const ENOUGH_ON_ROSTER = 0.2;

export function mayTake({ services, drivers }: LearntServices, driver: number, service: number): boolean {
  return services === null || service === NO_SERVICE || services.allowed[drivers.serviceSet[driver]][service] === 1;
}

/**
 * A driver may take the services that they drove or were offered, and those that are open to everybody. With a roster
 * column, they may also take those that it names, and those of the other drivers with the same value.
 */
export function learnServices(log: Log, roster: (string | null)[] | null): LearntServices {
  const driverCount = log.drivers.ids.length;
  const serviceSet = new Int32Array(driverCount);
  if (log.services.length < 2 || log.services.length > MOST_SERVICES || !log.trips.service)
    return { services: null, drivers: { serviceSet } };
  const jobs = countJobs(log);
  const allowed = jobs.map((own) => Uint8Array.from(own, (count) => Number(count > 0)));
  const open = (drivers: number[], services: boolean[]): void => {
    for (const driver of drivers) services.forEach((isOpen, service) => (allowed[driver][service] |= Number(isOpen)));
  };
  open(
    [...jobs.keys()],
    log.services.map((_, service) => isOpenToAll(jobs, service)),
  );
  for (const [value, drivers] of classesOf(roster ?? [])) {
    const named = value.toLowerCase().split(/\s*[,;|+/]\s*/);
    const working = drivers.filter((driver) => jobs[driver].some((count) => count > 0));
    const isUsual = (service: number): boolean =>
      working.filter((driver) => jobs[driver][service] > 0).length > ENOUGH_ON_ROSTER * working.length;
    open(
      drivers,
      log.services.map((name, service) => named.includes(name.toLowerCase()) || isUsual(service)),
    );
  }

  const sets = new Map<string, number>();
  const distinct: Uint8Array[] = [];
  allowed.forEach((own, driver) => {
    const key = own.join('');
    if (!sets.has(key)) sets.set(key, distinct.push(own) - 1);
    serviceSet[driver] = sets.get(key) as number;
  });
  return { services: { allowed: distinct, workShare: workShares(log, distinct) }, drivers: { serviceSet } };
}

/** Per driver and service: their trips, and the offers that came to no trip of theirs. */
function countJobs({ drivers, services, trips, offers }: Log): Int32Array[] {
  const jobs = drivers.ids.map(() => new Int32Array(services.length));
  const add = (driver: number, service: number | undefined): void => {
    if (service !== undefined && service !== NO_SERVICE) jobs[driver][service]++;
  };
  for (let trip = 0; trip < trips.count; trip++) add(trips.driver[trip], trips.service?.[trip]);
  for (let offer = 0; offers && offer < offers.count; offer++) {
    const [driver, trip] = [offers.driver[offer], offers.trip[offer]];
    if (trips.driver[trip] !== driver) add(driver, trips.service?.[trip] ?? offers.service?.[offer]);
  }
  return jobs;
}

/** Whether as few drivers lack the service as would if each job were equally likely to be of it. */
function isOpenToAll(jobs: Int32Array[], service: number): boolean {
  const counts = jobs
    .map((own) => ({ all: own.reduce((sum, count) => sum + count), of: own[service] }))
    .filter(({ all }) => all > 0);
  const share = counts.reduce((sum, { of }) => sum + of, 0) / counts.reduce((sum, { all }) => sum + all, 0);
  const lacking = counts.filter(({ of }) => of === 0).length;
  const expected = counts.reduce((sum, { all }) => sum + (1 - share) ** all, 0);
  return lacking <= (1 - NEARLY_ALL) * counts.length && lacking <= 2 * expected + 2 * Math.sqrt(expected);
}

function classesOf(roster: (string | null)[]): Map<string, number[]> {
  const classes = new Map<string, number[]>();
  roster.forEach((value, driver) => {
    if (value === null) return;
    if (!classes.has(value)) classes.set(value, []);
    classes.get(value)?.push(driver);
  });
  return classes;
}

function workShares({ trips, services }: Log, sets: Uint8Array[]): Float64Array {
  const time = new Float64Array(services.length);
  let total = 0;
  for (let trip = 0; trip < trips.count; trip++) {
    const duration = trips.dropoffAt[trip] - trips.pickupAt[trip];
    const service = trips.service?.[trip] ?? NO_SERVICE;
    total += duration;
    if (service !== NO_SERVICE) time[service] += duration;
  }
  return Float64Array.from(
    sets,
    (allowed) => 1 - time.reduce((sum, own, service) => sum + own * (1 - allowed[service]), 0) / (total || 1),
  );
}
