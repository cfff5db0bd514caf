import * as z from 'zod';
import { parseWith } from '../common/parse-with.ts';
import { InputError } from '../common/errors.ts';
import { message } from '../text/message.ts';

const strength = z.number().min(0).max(3);
const MOST_DRIVER_DAYS = 5_000_000;
/** About ten million positions. A larger city gets them only when they are asked for. */
const MOST_DRIVER_DAYS_WITH_POSITIONS = 100_000;
const USUAL_POSITION_SECONDS = 60;

/** The platform's clock: jobs go out, and drivers are located, at multiples of this. */
export const STEP_SECONDS = 15;

/** The defaults are the app's sample. Each cause works against women, and 0 turns it off. */
const citySchema = z
  .strictObject({
    drivers: z.int().min(2).default(300),
    days: z.int().min(1).max(3660).default(14),
    /** Stops the log at this many trips. */
    trips: z.int().min(1).optional(),
    seed: z.int().min(0).default(1),
    /** Another value plays the same drivers, shifts and jobs again, with other chances. */
    rerun: z.int().min(0).default(0),
    /** Without habits, drivers accept every job, stand still while idle, drive alike and may take any service. */
    habits: z.boolean().default(true),
    offers: z.boolean().default(true),
    /** Seconds between an idle driver's positions. 0 means none. */
    positionEvery: z.int().min(0).max(3600).multipleOf(STEP_SECONDS).optional(),

    /** How jobs are handed out. With none, each goes to one idle driver at a time. */
    batch: z.boolean().default(false),
    queued: z.boolean().default(false),
    broadcast: z.boolean().default(false),
    stacked: z.boolean().default(false),
    /** Jobs are short deliveries from kitchens, which take time to make them. */
    food: z.boolean().default(false),
    /** Pay rises with the way to the pickup, and while nobody takes the job. */
    boosts: z.boolean().default(false),
    /** Pay is half as much again in a few hours, on no pattern. */
    surges: z.boolean().default(false),

    dispatchBias: strength.default(1),
    distanceBias: strength.default(0),
    tierBias: strength.default(0),
    priceBias: strength.default(0),
    /** Drivers who accept most are offered less, whatever their group. */
    personalPay: strength.default(0),
    reflexDifference: strength.default(0),
    hoursDifference: strength.default(0),
    areaDifference: strength.default(0),
    acceptingDifference: strength.default(0),
    cruisingDifference: strength.default(0),
    speedDifference: strength.default(0),
    vehicleDifference: strength.default(0),
    awayDifference: strength.default(0),
  })
  .transform(({ positionEvery, ...plan }) => ({
    ...plan,
    positionEvery:
      positionEvery ?? (plan.drivers * plan.days <= MOST_DRIVER_DAYS_WITH_POSITIONS ? USUAL_POSITION_SECONDS : 0),
  }));

export type CityOptions = z.input<typeof citySchema>;
export type CityPlan = z.output<typeof citySchema>;

export function planCity(options: CityOptions): CityPlan {
  const plan = parseWith(citySchema, options);
  if (plan.drivers * plan.days > MOST_DRIVER_DAYS)
    throw new InputError(message('synthetic.too-large', { most: MOST_DRIVER_DAYS }));
  return plan;
}
