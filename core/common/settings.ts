import { IANAZone } from 'luxon';
import * as z from 'zod';
import { InputError } from './errors.ts';
import { HOUR_BASES } from './hour-bases.ts';
import { message } from '../text/message.ts';
import { FORMS, INTER_MEASURES, INTRA_MEASURES, PRESET_NAMES } from './objective.ts';
import { REMEDIES } from './worlds.ts';
import { parseWith } from './parse-with.ts';

export { HOUR_BASES, type HourBasis } from './hour-bases.ts';

export const COVERAGES = ['whole', 'sample'] as const;
export const HABIT_CHOICES = ['learnt', 'none'] as const;

const name = z.string().min(1).max(1000);
const weight = z.number().min(0).max(1e6);
const calendarDate = z.iso.date();
export const timeZoneSchema = z.string().refine((zone) => IANAZone.isValidZone(zone), 'zone');

/** What decides the rows and the attribute values in the log. */
const logShape = {
  /** The first and last day, on the market's clock. */
  from: calendarDate.nullable().default(null),
  to: calendarDate.nullable().default(null),
  /** Empty means all of them. */
  markets: z.array(name).default([]),
  services: z.array(name).default([]),
  /** The market's clock. Null means the zone of the files, else UTC. */
  timeZone: timeZoneSchema.nullable().default(null),
  implausible: z.enum(['keep', 'set-aside']).default('set-aside'),
  /** The user's answers to what the files leave open, by the topic of the question. */
  answers: z.record(name, name).default({}),
  merges: z.array(z.strictObject({ attribute: name, values: z.array(name).min(1), into: name })).default([]),
  /** Each cut is the lowest value of a band. */
  bands: z.array(z.strictObject({ attribute: name, cuts: z.array(z.number()).min(1).max(50) })).default([]),
};

const measureShape = {
  /** Each inner list is crossed into one grouping, and the groupings stand side by side. */
  groupBy: z.array(z.array(name).min(1).max(4)).max(8).default([]),
  /** Null means the largest group. */
  reference: name.nullable().default(null),
  hours: z.enum(HOUR_BASES).default('online'),
  tips: z.enum(['exclude', 'include']).default('exclude'),
  minHours: z.number().min(0).default(1),
  minGroup: z.int().min(0).default(5),
  pickupCostPerKm: z.number().min(0).max(1e6).default(0),
  hourlyFloor: z.number().positive().nullable().default(null),
  /** Attributes that the adjusted gap allows for, beside what it takes from the trips. */
  adjustFor: z.array(name).max(50).default([]),
  /** The α of the GE(α) that is reported beside GE(0), GE(1) and GE(2). */
  alpha: z.number().min(-10).max(10).nullable().default(null),
  /** Whether the files cover every driver in the market, as the user says. Null when they have not said. */
  coverage: z.enum(COVERAGES).nullable().default(null),
  seed: z.int().min(0).default(1),
};

export const objectiveSchema = z.strictObject({
  intra: z.enum(INTRA_MEASURES),
  inter: z.enum(INTER_MEASURES),
  form: z.enum(FORMS),
  weights: z.tuple([weight, weight, weight]),
  alpha: z.number().min(-10).max(10).optional(),
  target: z.enum(['mean', 'highest']),
});

const replaySchema = z.strictObject({
  objective: z.union([z.enum(PRESET_NAMES), objectiveSchema]).default('balanced'),
  /** With `none`, drivers accept every job, stand still while idle, drive alike and may take any service. */
  habits: z.enum(HABIT_CHOICES).default('learnt'),
  /** A roster attribute. Drivers with the same value may take the same services. Null leaves it to the log. */
  servicesFrom: name.nullable().default(null),
  periodSeconds: z.int().min(5).max(3600).default(60),
  /** Null means the longest of 10 minutes, the step to which the log's times are rounded and, with habits, its waits. */
  maxWaitMinutes: z.number().min(1).max(240).nullable().default(null),
  /** Null means estimated from the log. */
  speedKmh: z.number().min(1).max(200).nullable().default(null),
  candidates: z.int().min(1).max(100).default(12),
  presolve: z.boolean().default(true),
  /** How many tie-break seeds to replay. Null lets the size of the log decide. */
  seeds: z.int().min(1).max(100).nullable().default(null),
});

/** The largest gap that a remedy may leave, as a fraction, and the most that it may add to customers' mean wait. */
const targetSchema = z.strictObject({
  gap: z.number().min(0.001).max(1),
  extraWaitSeconds: z.number().min(0).max(3600),
});
export type Target = z.output<typeof targetSchema>;

export const settingsSchema = z.strictObject({
  ...logShape,
  ...measureShape,
  /** Absent until the user sets one. */
  target: targetSchema.optional(),
  /** Null means measures only. */
  replay: replaySchema.nullable().prefault({}),
});

/** What the auditor writes on the report. It changes no figure and is no part of the digest. */
export const detailsSchema = z.strictObject({
  title: z.string().max(200).default(''),
  author: z.string().max(200).default(''),
  /** Null means the day on which the document is made. */
  date: calendarDate.nullable().default(null),
  organisation: z.string().max(200).default(''),
  platform: z.string().max(200).default(''),
  /** For the request to the platform: where the audit is about, the power that it is made under, and its deadline. */
  place: z.string().max(200).default(''),
  authority: z.string().max(500).default(''),
  replyBy: calendarDate.nullable().default(null),
  /** For the draft order. Without a `rule` it names the mildest that meets the target. */
  legalBasis: z.string().max(500).default(''),
  rule: z.enum(REMEDIES).nullable().default(null),
  complyBy: calendarDate.nullable().default(null),
  deliverBy: calendarDate.nullable().default(null),
  notes: z.string().max(20_000).default(''),
  paper: z.enum(['A4', 'Letter']).default('A4'),
});

export type Settings = z.output<typeof settingsSchema>;
export type LogSettings = Pick<Settings, keyof typeof logShape | 'hours' | 'tips'>;
export type MeasureSettings = Pick<Settings, keyof typeof measureShape>;
export type ReplaySettings = z.output<typeof replaySchema>;
export type ReportDetails = z.output<typeof detailsSchema>;

/** Fills in the defaults and checks every setting. */
export function parseSettings(given: z.input<typeof settingsSchema> = {}): Settings {
  const settings = parseWith(settingsSchema, given);
  if (settings.from !== null && settings.to !== null && settings.from > settings.to) {
    throw new InputError(message('setting.days-reversed', { from: settings.from, to: settings.to }));
  }
  return settings;
}

export function parseDetails(given: z.input<typeof detailsSchema> = {}): ReportDetails {
  return parseWith(detailsSchema, given);
}

export function logSettingsOf(settings: Settings): LogSettings {
  const { from, to, markets, services, timeZone, implausible, answers, merges, bands, hours, tips } = settings;
  return { from, to, markets, services, timeZone, implausible, answers, merges, bands, hours, tips };
}
