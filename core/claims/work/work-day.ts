import type { HourBasis, MeasureSettings } from '../../common/settings.ts';
import type { LeftOutReason } from '../shortfall/types.ts';

/** One driver's day. Time is split at midnight, and everything about a trip falls on the day of its drop-off. */
export interface WorkDay {
  day: number;
  /** In milliseconds. Time spent on two jobs at once counts once. */
  time: Record<HourBasis, number>;
  trips: number;
  tripPay: number;
  /** Pay that belongs to no trip, such as a bonus. */
  otherPay: number;
  /** How many trips and payments have pay other than 0. */
  payLines: number;
  tips: number;
  tripKm: number;
  pickupKm: number;
  tripsWithoutKm: number;
  tripsWithoutPickupKm: number;
  /** The trips with both pay and a rider's fare, those fares, and that pay. */
  faredTrips: number;
  fares: number;
  faredPay: number;
  /** Why the day's pay is not known. */
  unknown: LeftOutReason | null;
  /** The driver was online outside the dates of their payments. That time is not in `time`. */
  isUncovered: boolean;
}

export function emptyDay(day: number): WorkDay {
  return {
    day,
    time: { online: 0, engaged: 0, 'on-trip': 0 },
    trips: 0,
    tripPay: 0,
    otherPay: 0,
    payLines: 0,
    tips: 0,
    tripKm: 0,
    pickupKm: 0,
    tripsWithoutKm: 0,
    tripsWithoutPickupKm: 0,
    faredTrips: 0,
    fares: 0,
    faredPay: 0,
    unknown: null,
    isUncovered: false,
  };
}

export function payOn({ tripPay, otherPay, tips }: WorkDay, settings: Pick<MeasureSettings, 'tips'>): number {
  return tripPay + otherPay + (settings.tips === 'include' ? tips : 0);
}

export function kmOn({ tripKm, pickupKm }: WorkDay): number {
  return tripKm + pickupKm;
}

export function totalOver(days: WorkDay[], figure: (day: WorkDay) => number): number {
  return days.reduce((total, day) => total + figure(day), 0);
}
