import { isDeepStrictEqual } from 'node:util';
import * as z from 'zod';
import { type EarlierExport, refusalOf } from '../../sharing/check.ts';
import { type Footprint, footprintSchema } from '../../sharing/footprint.ts';
import type { Message } from '../../text/message.ts';
import type { OpenCase } from '../open-case.ts';
import { recall, remember } from './memory.ts';

const KEY = 'footprints';
const schema = z.array(z.object({ footprint: footprintSchema, isOverridden: z.boolean() }));

function earlierExports(current: OpenCase): EarlierExport[] {
  return schema.parse(recall(current, KEY) ?? []);
}

function isRepeat(earlier: EarlierExport[], next: Footprint): boolean {
  return earlier.some(({ footprint }) => isDeepStrictEqual(footprint, next));
}

/** Figures that have gone out once give nothing more away in another document. */
export function refusalBefore(current: OpenCase, next: Footprint): Message | null {
  const earlier = earlierExports(current);
  return isRepeat(earlier, next) ? null : refusalOf(earlier, next);
}

export function recordExport(current: OpenCase, footprint: Footprint, isOverridden: boolean): void {
  const earlier = earlierExports(current);
  if (!isRepeat(earlier, footprint)) remember(current, KEY, [...earlier, { footprint, isOverridden }]);
}
