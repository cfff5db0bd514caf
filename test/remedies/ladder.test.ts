import { describe, expect, it } from 'vitest';
import { PRESETS } from '../../core/common/objective.ts';
import { wordedTable } from '../../core/questions/common/table.ts';
import { viewOf } from '../../core/questions/common/view.ts';
import { ladderTable } from '../../core/questions/fair-dispatch/ladder.ts';
import { ladderOf } from '../../core/remedies/ladder.ts';
import { wordsIn } from '../../core/text/words.ts';
import { auditOf } from '../report/audits.ts';
import { BY_GENDER, men, PREFERENCE, withCauses, withReplay, women, womenOn } from '../report/results.ts';
import { answerOf, said } from '../report/said.ts';

// Men earn £20, so the gaps are 20%, 8%, 4%, none and −10%.
const [gap, eight, four, level, reversed] = await Promise.all([16, 18.4, 19.2, 20, 22].map((rate) => womenOn(rate)));

const waiting = ({ worlds: { logged } }, mean: number, servedShare = 1) => ({
  ...logged,
  servedShare,
  jobs: { ...logged.jobs, waitMinutes: { mean, median: mean, p90: mean } },
});

/** Up the ladder the gap is 8%, 8%, 4% and none, for 0, 15, 24 and 30 seconds more than the simulated platform. */
function laddered(target?: [gap: number, extraWaitSeconds: number], worlds = {}, replay = {}) {
  const result = withReplay(withCauses(gap, { dispatch: PREFERENCE }), eight, level, replay);
  const more = { fitted: waiting(gap, 5), blind: waiting(eight, 5), fairBlind: waiting(four, 5.4) };
  const settings = { ...result.settings, target: target && { gap: target[0], extraWaitSeconds: target[1] } };
  return { ...result, settings, worlds: { ...result.worlds, ...more, ...worlds } };
}

describe('the mildest rule', () => {
  it.each([
    [0.1, 0, 'blind'],
    [0.05, 25, 'fairBlind'],
    [0.01, 31, 'fair'],
    [0.01, 29, null],
    [0.05, 20, null],
  ])('for a gap of %f and %i seconds is %s', (target, seconds, rule) => {
    expect(ladderOf(laddered([target, seconds]), 0)!.mildest).toBe(rule);
  });

  it('is not one that leaves jobs unserved, or that clearly turns the gap round', () => {
    expect(ladderOf(laddered([0.05, 60], { fairBlind: waiting(four, 5, 0.98) }), 0)!.mildest).toBe('fair');
    expect(ladderOf(laddered([0.05, 60], { blind: waiting(reversed, 5) }), 0)!.mildest).toBe('fairBlind');
  });

  it('is not one that meets the target in one replay and misses it in the next', () => {
    const within = (high: number) => {
      const result = laddered([0.09, 60], { blind: waiting(gap, 5) });
      const control = { gaps: [{ grouping: 0, group: 'female', range: [0.08, high] }] };
      return ladderOf({ ...result, replay: { ...result.replay, spread: { control, fair: { gaps: [] } } } }, 0)!;
    };
    expect([within(0.085).mildest, within(0.1).mildest]).toEqual(['control', 'fairBlind']);
    expect(within(0.1).rungs[1].misses).toEqual(['luck']);
  });

  it('may turn the gap round by chance, and is then said to', async () => {
    const result = laddered([0.05, 60], { blind: waiting(await womenOn(22, 1.2), 5) });
    expect(said(result, 'fair-dispatch')).toMatch(/drop the preference.*10.0% more.*could be chance/);
  });

  it('is named with its gap, its wait and each group’s pay, and no default is called the user’s target', () => {
    const words = said(laddered(), 'fair-dispatch');
    expect(words).toMatch(/target of 5% is to even out pay among all drivers.*4.0% less.*24 seconds longer/);
    expect(words).toContain('from £16.00 to £19.20 for female drivers, and from £20.00 to £20.00 for male');
    expect(words).toContain('No target was set');
    expect(said(laddered([0.01, 10]), 'fair-dispatch')).toContain('no rule meets a target of 1%');
  });

  it('is not named when there is nothing to mend', () => {
    const answer = answerOf(withReplay(withCauses(four), level, level), 'fair-dispatch');
    expect(answer.headline).toContain('no remedy is named');
  });

  it('is doubted when the simulation’s own error would take it over the target', () => {
    expect(said(laddered(undefined, { fitted: waiting(eight, 5) }), 'fair-dispatch')).toContain('12.0 points smaller');
    expect(said(laddered(), 'fair-dispatch')).not.toContain('points smaller');
  });
});

it('says when a gap closes only because the better-paid group loses', async () => {
  const levelled = await auditOf([...men(30, 16.2), ...women(25, 15.98)], BY_GENDER);
  const only = 'only because male drivers earn less';
  expect(said(laddered(undefined, { blind: waiting(levelled, 5) }), 'fair-dispatch')).toContain(only);
  expect(said(laddered(), 'fair-dispatch')).not.toContain(only);
});

it.each([
  ['nearest', PRESETS.nearest, 'Nearest driver (as chosen)'],
  [null, { ...PRESETS.balanced, weights: [0, 0, 0] }, 'No rule (every weight is 0)'],
])('does not call %s fair dispatch, or order it', (preset, objective, name) => {
  const result = laddered([0.01, 60], {}, { preset, objective });
  const view = viewOf(result, wordsIn());
  const table = wordedTable(view.words, ladderTable(view)!);
  expect(table.columns.at(-2)!.heading).toBe(name);
  expect(JSON.stringify(table) + said(result, 'fair-dispatch')).not.toMatch(/fair dispatch/i);
  expect(ladderOf(result, 0)!.mildest).toBeNull();
});

it('sets every world and every one of the paper’s measures in one table, each with a reading', () => {
  const view = viewOf(laddered(), wordsIn());
  const { rows } = wordedTable(view.words, ladderTable(view)!);
  const row = (name: string) => rows.find(([label]) => label.startsWith(name))!;
  expect(row('Gap').slice(1, -1)).toEqual(['20.0%', '20.0%', '8.0%', '8.0%', '4.0%', '0.0%']);
  expect(row('Inter 3').slice(1, -1)).toEqual(['£4.00', '£4.00', '£1.60', '£1.60', '£0.80', '£0.00']);
  for (const name of ['Gini', 'GE(0)', 'GE(1)', 'GE(2)', 'Inter 1', 'Inter 2', 'Wait'])
    expect(row(name).at(-1)).toMatch(/\w+ \w+/);
});

it('draws no conclusion from a poor match, and says once what differs and what would mend it', () => {
  const match = { verdict: 'poor', reasons: ['Times are rounded.'], remedies: ['Ask for exact times.'] };
  const result = withReplay(withCauses(gap), four, level, { match });
  expect(answerOf(result, 'fair-dispatch')).toMatchObject({
    headline: expect.stringContaining('no conclusion is drawn'),
    sentences: ['Times are rounded.', 'Ask for exact times.'],
  });
  expect(JSON.stringify(answerOf(result))).not.toMatch(/rounded|conclusion|fair dispatch/i);
});
