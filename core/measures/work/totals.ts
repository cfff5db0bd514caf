import { InputError } from '../../common/errors.ts';
import { UNSERVED } from '../../common/log.ts';
import type { Dispatch, Log } from '../../common/log.ts';
import { message } from '../../text/message.ts';
import type { MeasureSettings } from '../../common/settings.ts';
import { loggedHours, Timesheets } from './hours.ts';
import { perLog } from './per-log.ts';
import { zeroIfMissing } from '../summary.ts';
import { Sums } from '../../common/sums.ts';

/** One world, with a value for every driver of the log, in the measures or not. Do not change the arrays. */
export interface DriverTotals {
  trips: Int32Array;
  /** For trips and for no trip, with tips when the settings include them. */
  pay: Float64Array;
  /** Whether or not they are included in `pay`. */
  tips: Float64Array;
  /** `pay` less the cost of driving to pickups. */
  utility: Float64Array;
  hours: Float64Array;
  /** `utility` over `hours`, and 0 without hours. */
  rate: Float64Array;
}

type TotalsSettings = Pick<MeasureSettings, 'hours' | 'tips' | 'pickupCostPerKm'>;

/** Who got each trip, and for how much where a replay has prices of its own. */
type Takers = Pick<Dispatch, 'driver'> & { pay?: Float64Array };

interface Earnings {
  trips: Int32Array;
  pay: Float64Array;
  tips: Float64Array;
}

/** `log.trips` is the logged world's dispatch. */
export function driverTotals(log: Log, dispatch: Dispatch, settings: TotalsSettings): DriverTotals {
  const isLogged = dispatch === log.trips;
  const earnings = isLogged ? loggedEarnings(log) : addUpEarnings(log, dispatch);
  const hours = isLogged ? loggedHours(log, settings.hours) : new Timesheets(log, dispatch).hours(settings.hours);
  const { pickupCostPerKm } = settings;
  const costs = pickupCostPerKm > 0 ? addUpPickupKm(log, dispatch).map((km) => pickupCostPerKm * km) : null;
  return totalsFrom(earnings, hours, costs, settings);
}

/** The same work at the prices of another log of the same trips. */
export function repriced(totals: DriverTotals, log: Log, takers: Takers, settings: TotalsSettings): DriverTotals {
  const costs = settings.pickupCostPerKm > 0 ? totals.pay.map((own, driver) => own - totals.utility[driver]) : null;
  return totalsFrom(addUpEarnings(log, takers), totals.hours, costs, settings);
}

function totalsFrom(
  earnings: Earnings,
  hours: Float64Array,
  costs: Float64Array | null,
  settings: TotalsSettings,
): DriverTotals {
  const { trips, tips } = earnings;
  const pay = settings.tips === 'include' ? earnings.pay.map((own, driver) => own + tips[driver]) : earnings.pay;
  const utility = costs ? pay.map((own, driver) => own - costs[driver]) : pay;
  const rate = utility.map((own, driver) => (hours[driver] > 0 ? own / hours[driver] : 0));
  return { trips, pay, tips, utility, hours, rate };
}

const loggedEarnings = perLog((log) => addUpEarnings(log, log.trips));

function addUpEarnings(log: Log, dispatch: Takers): Earnings {
  const drivers = log.drivers.ids.length;
  const trips = new Int32Array(drivers);
  const pay = new Sums(drivers);
  const tips = new Sums(drivers);
  const { count, tip } = log.trips;
  const tripPay = dispatch.pay ?? log.trips.pay;
  for (let trip = 0; trip < count; trip++) {
    const driver = dispatch.driver[trip];
    if (driver === UNSERVED) continue;
    trips[driver]++;
    pay.add(driver, zeroIfMissing(tripPay[trip]));
    if (tip) tips.add(driver, zeroIfMissing(tip[trip]));
  }
  const { payments } = log;
  for (let payment = 0; payment < payments.count; payment++) {
    pay.add(payments.driver[payment], zeroIfMissing(payments.pay[payment]));
    tips.add(payments.driver[payment], zeroIfMissing(payments.tip[payment]));
  }
  return { trips, pay: pay.values(), tips: tips.values() };
}

function addUpPickupKm(log: Log, { driver, pickupKm }: Dispatch): Float64Array {
  const distances = new Sums(log.drivers.ids.length);
  let unknown = 0;
  for (let trip = 0; trip < log.trips.count; trip++) {
    if (driver[trip] === UNSERVED) continue;
    if (pickupKm === null || Number.isNaN(pickupKm[trip])) unknown++;
    else distances.add(driver[trip], pickupKm[trip]);
  }
  if (unknown === 0) return distances.values();
  throw new InputError(message('totals.pickup-distance-unknown', { unknown, trips: log.trips.count }));
}
