import { verdictOn } from '../claims/comparison-measures.ts';
import type { ReportResult } from '../result.ts';
import { type Sentence, sentence, type Value, when } from './sentence.ts';

/** The measures that need no explaining. The report's own section has the rest. */
const PLAIN_MEASURES = ['meanRate', 'takeRate', 'waitingShare'] as const;

/** What clearly changed at the date that the user chose, for the brief. */
export function changesAtDate({ comparison }: ReportResult): Sentence[] {
  if (!comparison) return [];
  const { at, before, after, changes, unevenSides, prices } = comparison;
  const verdicts = PLAIN_MEASURES.map((measure) => verdictOn(measure, changes[measure], unevenSides));
  const changed = PLAIN_MEASURES.flatMap((measure, index) => {
    const level = (figure: number | null): Value =>
      measure === 'meanRate' ? { money: figure ?? 0 } : { percent: figure ?? 0 };
    const values = { measure, from: level(before[measure]), to: level(after[measure]), real: prices ? 'yes' : 'no' };
    return when(verdicts[index] === 'rose' || verdicts[index] === 'fell', 'change.measure', values);
  });
  const day = { day: at };
  if (changed.length === 0) return [sentence('change.unclear', { day })];
  return [sentence('change.clear', { day, changes: changed })];
}
