import { expect, test } from 'vitest';
import { attribute, type AttributionInputs } from '../../core/audit/attribution.ts';

/** A group that earns 10% more than the reference, where the control takes 9 points of that away. */
const FAVOURED = {
  role: 'compared',
  gap: -0.1 as number | null,
  gapInterval: [-0.14, -0.06] as number[] | null,
  significant: true as boolean | null,
  gapChange: 0.09 as number | null,
  gapChangeInterval: [0.07, 0.11] as number[] | null,
  controlGaps: [-0.02, 0] as number[] | undefined,
  finding: 'in-favour',
};

type Changes = Partial<typeof FAVOURED>;

/** The groups of each grouping are named by their positions, so the groupings share their names. */
function attributed(...groupings: Changes[][]) {
  const all = groupings.map((groups, grouping) =>
    groups.map((changes, position) => ({
      ...FAVOURED,
      ...changes,
      grouping,
      name: `${position}`,
      group: `${position}`,
    })),
  );
  const world = { groupings: all.map((groups) => ({ groups })) };
  return attribute({
    logged: world,
    change: world,
    controlSpread: { gaps: all.flat().map((own) => ({ ...own, range: own.controlGaps })) },
    match: 'good',
    causes: { groups: all.flat().map((own) => ({ ...own, dispatch: { finding: own.finding }, parts: {} })) },
  } as unknown as AttributionInputs);
}

test('each group gets the verdict of its own test, in its own grouping', () => {
  const verdicts = attributed([{}, { finding: 'none' }], [{ finding: 'unknown' }, {}]).map(({ verdict }) => verdict);
  expect(verdicts).toEqual(['dispatch', 'not-dispatch', 'inconclusive', 'dispatch']);
});

test("the part is the logged gap less the control's, and only a compared group with both gaps has one", () => {
  expect(attributed([{ role: 'reference' }, { gap: null }, { gapChange: null }, {}])).toEqual([
    { grouping: 0, group: '3', dispatchPart: -0.09, interval: [-0.11, -0.07], verdict: 'dispatch' },
  ]);
});

test.each<[string, Changes, string]>([
  ['the control takes a third away', { gapChange: 0.03, gapChangeInterval: [0.02, 0.04] }, 'partly-dispatch'],
  ["the change's interval holds 0", { gapChangeInterval: [-0.01, 0.11] }, 'inconclusive'],
  ['one seed widens the gap', { controlGaps: [-0.11, 0] }, 'inconclusive'],
  ['the change has no interval', { gapChangeInterval: null }, 'inconclusive'],
  ['the seeds give no range', { controlGaps: undefined }, 'inconclusive'],
  ['the gap was not tested', { significant: null }, 'inconclusive'],
  ['the gap has no interval', { gapInterval: null, finding: 'none' }, 'inconclusive'],
])("the verdict on a gap in the group's favour when %s", (_, changes, verdict) => {
  expect(attributed([changes])[0].verdict).toBe(verdict);
});
