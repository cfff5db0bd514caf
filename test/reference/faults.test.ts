import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { fairclear } from '../support/cli.ts';
import { referencePath } from '../support/reference.ts';

/** Small inputs that release 0.1.0 read wrongly, each with its right figures, a warning that is due, or a fair refusal. */
interface Fault {
  name: string;
  args: string[];
  right?: Record<string, number>;
  warns?: string;
  orAsks?: string;
}

const folder = referencePath('cases/faults');
const faults: Fault[] = JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8'));
const HOW_TO_SETTLE = /--[a-z]+|Convert them/;

it('has the cases to run', () => expect(faults.length).toBeGreaterThanOrEqual(20));

it.each(faults)('$name', ({ name, args, right, warns, orAsks }) => {
  const { status, stdout, stderr } = fairclear([...args, '--json', '-'], { cwd: join(folder, name) });
  if (orAsks && (status === 2 || !(right || warns))) {
    expect(status).toBe(2);
    expect(stderr).toMatch(new RegExp(orAsks, 'i'));
    expect(stderr).toMatch(HOW_TO_SETTLE);
    return;
  }
  expect(status, stderr).toBe(0);
  const result = JSON.parse(stdout);
  if (warns) expect((result.data ?? result).warnings.join('\n')).toMatch(new RegExp(warns, 'i'));
  for (const [figure, value] of Object.entries(right ?? {})) {
    const { logged } = result.worlds;
    const women = logged.groupings[0]?.groups.find((group: { name: string }) => group.name === 'F');
    expect({ ...logged, trips: result.data.trips.used, gap: women?.gap }[figure], figure).toBeCloseTo(value, 9);
  }
});
