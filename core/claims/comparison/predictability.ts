/** Ordinary least squares of a trip's pay on its distance and time, from sums alone. */
import type { Tally } from './tally.ts';

export const FEWEST_TRIPS_TO_FIT = 20;
/** A variable is dropped when less than this share of its sum of squares is its own, as when every trip has one speed. */
const NEGLIGIBLE = 1e-9;

interface Fit {
  base: number;
  perKm: number;
  perMinute: number;
}

/** Sums of squares and products about the means. */
function centred({
  fitted: n,
  k,
  m,
  p,
  kk,
  km,
  mm,
  kp,
  mp,
  pp,
}: Tally): Pick<Tally, 'kk' | 'km' | 'mm' | 'kp' | 'mp' | 'pp'> {
  return {
    kk: kk - (k * k) / n,
    km: km - (k * m) / n,
    mm: mm - (m * m) / n,
    kp: kp - (k * p) / n,
    mp: mp - (m * p) / n,
    pp: pp - (p * p) / n,
  };
}

/** Takes distance first, then the part of time that distance does not explain (Frisch-Waugh). */
function fitTo(tally: Tally): Fit {
  const { kk, km, mm, kp, mp } = centred(tally);
  const perUnitOfKm = (product: number): number => (kk > NEGLIGIBLE * tally.kk ? product / kk : 0);
  const ownTime = mm - perUnitOfKm(km) * km;
  const perMinute = ownTime > NEGLIGIBLE * tally.mm ? (mp - perUnitOfKm(km) * kp) / ownTime : 0;
  const perKm = perUnitOfKm(kp - perMinute * km);
  return { base: (tally.p - perKm * tally.k - perMinute * tally.m) / tally.fitted, perKm, perMinute };
}

/** R² on the trips of `tested`, of the fit to those of `learnt`. Null with too few trips, or when all pay the same. */
export function predictability(tested: Tally, learnt = tested): number | null {
  if (Math.min(tested.fitted, learnt.fitted) < FEWEST_TRIPS_TO_FIT) return null;
  const { kk, km, mm, kp, mp, pp } = centred(tested);
  if (!(pp > NEGLIGIBLE * tested.pp)) return null;
  const { base, perKm: a, perMinute: b } = fitTo(learnt);
  const bias = (tested.p - a * tested.k - b * tested.m) / tested.fitted - base;
  const scatter = pp - 2 * (a * kp + b * mp) + a * a * kk + 2 * a * b * km + b * b * mm;
  return 1 - (Math.max(0, scatter) + tested.fitted * bias * bias) / pp;
}
