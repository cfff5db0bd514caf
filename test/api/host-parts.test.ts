import { basename, dirname } from 'node:path';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import type { HostEvent } from '../../core/api/calls.ts';
import { Turns } from '../../core/api/engine/turns.ts';
import { fileNameFrom, numberedCasePath } from '../../core/case/paths.ts';
import { Supervisor } from '../../core/api/host/supervisor.ts';

test('whatever a case is called, its file lies in the folder and has a name that every system takes', async () => {
  const pieces = fc.constantFrom('..', '/', '\\', '.', ' ', '\0', 'C:', 'a', '🚕'.repeat(40));
  const names = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.array(pieces).map((parts) => parts.join('')),
  );
  await fc.assert(
    fc.property(names, (name) => {
      const path = numberedCasePath('cases', name, 12);
      expect(dirname(path)).toBe('cases');
      expect(basename(path)).toMatch(/^[^. ][^\p{Cc}<>:"/\\|?*]*\.fairclear$/u);
      expect(Buffer.byteLength(basename(path))).toBeLessThanOrEqual(255);
    }),
  );
  expect(['Leeds 2026', 'Ärzte/Fahrer', 'NUL'].map(fileNameFrom)).toEqual(['Leeds 2026', 'Ärzte Fahrer', 'Case NUL']);
});

test('a call that must run alone never overlaps another, in whatever order they finish or fail', async () => {
  const calls = fc.array(fc.record({ alone: fc.boolean(), fails: fc.boolean() }), { maxLength: 8 });
  await fc.assert(
    fc.asyncProperty(fc.scheduler(), calls, async (scheduler, planned) => {
      const turns = new Turns();
      const finished = new Set<number>();
      const tooEarly: number[] = [];
      const taken = planned.map(({ alone, fails }, index) =>
        turns.take(alone, async () => {
          const mustWaitFor = (other, earlier) => earlier < index && (alone || other.alone) && !finished.has(earlier);
          if (planned.some(mustWaitFor)) tooEarly.push(index);
          await scheduler.schedule(Promise.resolve());
          finished.add(index);
          if (fails) throw new Error('Failed.');
        }),
      );
      await scheduler.waitFor(Promise.allSettled(taken));
      expect({ tooEarly, finished: finished.size, idle: turns.idle }).toEqual({
        tooEarly: [],
        finished: planned.length,
        idle: true,
      });
    }),
  );
});

test('an engine that can never start is given up, and calls then fail at once', async () => {
  const events: HostEvent[] = [];
  const supervisor = new Supervisor(
    ({ onExit }) => {
      setImmediate(onExit);
      return { send: () => undefined, kill: () => undefined };
    },
    (event) => events.push(event),
  );
  await expect(supervisor.call('state', {})).rejects.toMatchObject({ kind: 'stopped' });
  await expect(supervisor.call('state', {})).rejects.toMatchObject({ kind: 'stopped' });
  expect(events).toMatchObject([{ state: 'stopped' }, { state: 'lost' }]);
});
