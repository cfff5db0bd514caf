import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fairclear } from '../support/cli.ts';
import { scratchFolder } from '../support/scratch.ts';

const trips = join(scratchFolder(), 'trips.csv');
writeFileSync(
  trips,
  [
    'driver_id,gender,pickup_at,dropoff_at,Alpha,Beta,Gamma',
    'a,F,2026-03-02T10:00:00Z,2026-03-02T11:00:00Z,10,2,0.5',
    'b,M,2026-03-02T10:00:00Z,2026-03-02T11:00:00Z,20,4,0.25',
  ].join('\n'),
);

function audit(...flags: string[]) {
  const args = ['--trips', trips, '--group-by', 'gender', '--min-hours', '0', '--no-replay', '--json', '-'];
  const { status, stdout, stderr } = fairclear(['audit', ...args, ...flags]);
  expect(status, stderr).toBe(0);
  return { pay: JSON.parse(stdout).worlds.logged.pay, stderr };
}

test('a field of pay that is named twice adds both columns', () => {
  expect(audit('--column', 'pay=Alpha', '--column', 'pay=Beta').pay).toBe(10 + 2 + 20 + 4);
});

test('a name in --count-as is matched whatever its case', () => {
  const { pay, stderr } = audit('--column', 'pay=Alpha', '--count-as', 'GAMMA=deduction');
  expect(pay).toBe(10 - 0.5 + 20 - 0.25);
  expect(stderr).not.toContain('changed nothing');
});

test('a name in --count-as that matches nothing is warned of', () => {
  const { pay, stderr } = audit('--column', 'pay=Alpha', '--count-as', 'Gama=deduction');
  expect(pay).toBe(10 + 20);
  expect(stderr).toContain('--count-as changed nothing for "Gama"');
});
