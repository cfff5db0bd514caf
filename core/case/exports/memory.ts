import type { OpenCase } from '../open-case.ts';

/** A read-only case can still be exported. What it would have kept lasts for as long as it is open. */
const unsaved = new WeakMap<OpenCase, Map<string, unknown>>();

export function recall(current: OpenCase, key: string): unknown {
  return unsaved.get(current)?.get(key) ?? current.file.get(key);
}

export function remember(current: OpenCase, key: string, value: unknown): void {
  if (!current.file.readOnly) return current.file.set(key, value);
  unsaved.set(current, (unsaved.get(current) ?? new Map<string, unknown>()).set(key, value));
}
