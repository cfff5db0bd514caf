import * as z from 'zod';
import { InputError } from '../common/errors.ts';
import { message } from '../text/message.ts';
import { FORMS, INTER_MEASURES, INTRA_MEASURES } from '../common/objective.ts';
import type { Pairs, Period, PeriodGrouping } from './period.ts';

const LARGEST_NUMBER = 1e15;
const amount = z.number().min(-LARGEST_NUMBER).max(LARGEST_NUMBER);
const weight = amount.min(0);
const label = z.union([z.string(), z.number(), z.boolean()]).nullable();
type Label = z.infer<typeof label>;

const workerSchema = z.strictObject({
  id: label.optional(),
  /** Short for an attribute named "group". */
  group: label.optional(),
  attributes: z.record(z.string(), label).optional(),
  utility: amount,
  workload: amount.positive(),
  available: z.boolean().default(true),
});
type Worker = z.infer<typeof workerSchema>;

const periodSchema = z.strictObject({
  id: label.optional(),
  objective: z.strictObject({
    intra: z.enum(INTRA_MEASURES),
    inter: z.enum(INTER_MEASURES),
    form: z.enum(FORMS).default('squared'),
    weights: z.tuple([weight, weight, weight]),
    alpha: z.number().min(-10).max(10).optional(),
  }),
  /** The highest rate before the period, if it is left out. */
  target: amount.optional(),
  /** Each inner list is crossed into one grouping, and the groupings stand side by side. */
  groupBy: z.array(z.array(z.string()).min(1)).max(8).optional(),
  workers: z.array(workerSchema).min(1),
  pay: z.array(amount),
  distance: z.array(z.array(amount.nullable())),
  expected: z.unknown().optional(),
});

/** Builds a period from the JSON format of `fairclear clear`. Drivers keep the workers' indices. */
export function periodFromJson(json: unknown): Period {
  const parsed = periodSchema.safeParse(json);
  if (!parsed.success) {
    const [{ path, message: cause }] = parsed.error.issues;
    throw new InputError(
      message('periods.bad-field', { isWhole: path.length === 0, field: z.core.toDotPath(path), cause }),
    );
  }
  const { objective, target, groupBy, workers, pay, distance } = parsed.data;
  const groupings = (groupBy ?? attributeNames(workers).map((name) => [name])).map((by) => groupingOf(workers, by));
  if (objective.inter !== 'none' && objective.weights[1] > 0 && groupings.length === 0) {
    throw new InputError(message('periods.no-groups', { inter: objective.inter }));
  }
  return {
    objective,
    target: target ?? workers.reduce((most, { utility, workload }) => Math.max(most, utility / workload), -Infinity),
    utility: Float64Array.from(workers, (worker) => worker.utility),
    workload: Float64Array.from(workers, (worker) => worker.workload),
    pairs: pairsOf(workers, pay, distance),
    groupings,
  };
}

function attributesOf({ group, attributes }: Worker): Map<string, Label> {
  const all = new Map(Object.entries(attributes ?? {}));
  return group === undefined ? all : all.set('group', group);
}

function attributeNames(workers: Worker[]): string[] {
  return [...new Set(workers.flatMap((worker) => [...attributesOf(worker).keys()]))];
}

/** A worker who lacks one of the attributes is left out of the grouping. */
function groupingOf(workers: Worker[], by: string[]): PeriodGrouping {
  const known = attributeNames(workers);
  const unknown = by.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new InputError(message('periods.no-such-attribute', { name: unknown }));
  const indices = new Map<string, number>();
  const groupOf = Int32Array.from(workers, (worker) => {
    const attributes = attributesOf(worker);
    const values = by.map((name) => attributes.get(name) ?? null);
    if (values.includes(null)) return -1;
    const key = JSON.stringify(values.map(String));
    const index = indices.get(key) ?? indices.size;
    indices.set(key, index);
    return index;
  });
  return { groupOf, bystanderCount: new Float64Array(indices.size), bystanderRateSum: new Float64Array(indices.size) };
}

function pairsOf(workers: Worker[], pay: number[], distances: (number | null)[][]): Pairs {
  if (distances.length !== pay.length) {
    throw new InputError(message('periods.distance-rows', { rows: distances.length, jobs: pay.length }));
  }
  const start = new Int32Array(pay.length + 1);
  const [driver, gain, distance]: number[][] = [[], [], []];
  distances.forEach((row, job) => {
    if (row.length !== workers.length) {
      throw new InputError(message('periods.distance-entries', { job, entries: row.length, workers: workers.length }));
    }
    row.forEach((toPickup, worker) => {
      if (toPickup === null || !workers[worker].available) return;
      driver.push(worker);
      gain.push(pay[job] - toPickup);
      distance.push(toPickup);
    });
    start[job + 1] = driver.length;
  });
  return {
    start,
    driver: Int32Array.from(driver),
    gain: Float64Array.from(gain),
    distance: Float64Array.from(distance),
  };
}
