import type { Outdated } from '../../core/api/calls.ts';

export const WHAT_CHANGED: Record<NonNullable<Outdated>, string> = {
  data: 'Files have been added or removed since then.',
  settings: 'Settings that it rests on have changed since then.',
};

/** As text that is the same for the same values, in whatever order their fields were set. */
export function fingerprint(value: object | string | null): string {
  return JSON.stringify(value, (_, part: unknown) =>
    part && typeof part === 'object' && !Array.isArray(part) ? Object.entries(part).sort() : part,
  );
}
