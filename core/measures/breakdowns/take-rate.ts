import type { Log } from '../../common/log.ts';
import { perLog } from '../work/per-log.ts';
import { pick, sum, zeroIfMissing } from '../summary.ts';
import type { TakeRate } from '../types.ts';
import { Sums } from '../../common/sums.ts';

/** Per driver: their trips, those with a known rider fare, those fares, and the pay that goes with them. */
type Fares = Record<'trips' | 'faredTrips' | 'fares' | 'pay', Float64Array>;

/** What the platform keeps of these drivers' rider fares. Null when fewer than `fewestDrivers` have any. */
export function takeRateOf(log: Log, drivers: Int32Array, fewestDrivers: number): TakeRate | null {
  const byDriver = faresByDriver(log);
  if (byDriver === null) return null;
  const totalOf = (values: Float64Array): number => sum(pick(values, drivers));
  const riderFares = totalOf(byDriver.fares);
  if (!(riderFares > 0) || drivers.filter((driver) => byDriver.faredTrips[driver] > 0).length < fewestDrivers) {
    return null;
  }
  return {
    rate: 1 - totalOf(byDriver.pay) / riderFares,
    riderFares,
    coverage: totalOf(byDriver.faredTrips) / totalOf(byDriver.trips),
  };
}

const faresByDriver = perLog((log): Fares | null => {
  const { count, driver, riderFare, pay: tripPay } = log.trips;
  if (riderFare === null) return null;
  const drivers = log.drivers.ids.length;
  const [trips, faredTrips] = [new Float64Array(drivers), new Float64Array(drivers)];
  const [fares, pay] = [new Sums(drivers), new Sums(drivers)];
  for (let trip = 0; trip < count; trip++) {
    trips[driver[trip]]++;
    if (Number.isNaN(riderFare[trip])) continue;
    faredTrips[driver[trip]]++;
    fares.add(driver[trip], riderFare[trip]);
    pay.add(driver[trip], zeroIfMissing(tripPay[trip]));
  }
  // Some ledgers tie no pay to trips. Such pay, and any fare for it, counts in proportion to the driver's trips that have a fare.
  const { payments } = log;
  for (let payment = 0; payment < payments.count; payment++) {
    const paid = payments.driver[payment];
    if (trips[paid] === 0) continue;
    const share = faredTrips[paid] / trips[paid];
    pay.add(paid, share * zeroIfMissing(payments.pay[payment]));
    if (payments.riderFare) fares.add(paid, share * zeroIfMissing(payments.riderFare[payment]));
  }
  return { trips, faredTrips, fares: fares.values(), pay: pay.values() };
});
