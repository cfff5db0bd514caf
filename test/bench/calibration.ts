/** Measures how often the tests and intervals are wrong, for docs/methods/measures.md. The figures depend only on the seeds. */
import {
  isNearNominal,
  lognormal,
  simulateAdjusted,
  simulateChange,
  simulateFamily,
  simulateGap,
  withZeros,
} from '../measures/simulations.ts';
import type { Scenario } from '../measures/simulations.ts';
import { printTable } from './tables.ts';

const TRIALS = 1000;
const FAMILY_TRIALS = 300;
const TRUE_GAP = 0.2;

const SHAPES = {
  'Mild skew': [lognormal(0.15), lognormal(0.15)],
  Skewed: [lognormal(0.5), lognormal(0.5)],
  'Very skewed': [lognormal(1), lognormal(1)],
  '15% zeros': [withZeros(0.15, lognormal(0.3)), withZeros(0.15, lognormal(0.3))],
  'Group 3 times as spread': [lognormal(0.45), lognormal(0.15)],
  'Reference 3 times as spread': [lognormal(0.15), lognormal(0.45)],
} satisfies Record<string, Scenario['shapes']>;

/** Small groups of unusual shape are there to show the limits, so only the `typical` rows are held to 5%. */
const CASES: { shape: keyof typeof SHAPES; sizes: Scenario['sizes']; typical?: true; withGap?: true }[] = [
  { shape: 'Mild skew', sizes: [20, 80], typical: true },
  { shape: 'Skewed', sizes: [30, 120], typical: true, withGap: true },
  { shape: 'Skewed', sizes: [10, 60], typical: true },
  { shape: '15% zeros', sizes: [15, 60], typical: true },
  { shape: 'Group 3 times as spread', sizes: [20, 80], typical: true },
  { shape: 'Reference 3 times as spread', sizes: [15, 60], typical: true },
  { shape: 'Very skewed', sizes: [5, 50], withGap: true },
  { shape: 'Group 3 times as spread', sizes: [5, 8] },
];

const percent = (share: number) => `${(100 * share).toFixed(1)}%`;

export async function run(): Promise<boolean> {
  const held: boolean[] = [];
  const gapRows = CASES.map(({ shape, sizes, typical, withGap }) => {
    const scenario = { sizes, shapes: SHAPES[shape] };
    const { lowP, lowPermutationP, covered } = simulateGap(scenario, 0, TRIALS);
    if (typical) held.push(...[lowP, 1 - covered].map((errors) => isNearNominal(errors, TRIALS)));
    const coveredGap = withGap ? percent(simulateGap(scenario, TRUE_GAP, TRIALS).covered) : '';
    return [shape, sizes.join(' and '), ...[lowP, covered].map(percent), coveredGap, percent(lowPermutationP)];
  });
  console.log(`Calibration, in ${TRIALS} seeded simulations for each figure (${FAMILY_TRIALS} with 27 groups)\n`);
  printTable(
    ['Rates', 'Drivers', 'p < 0.05', 'Covers no gap', 'Covers a 20% gap', 'Permutation p alone < 0.05'],
    gapRows,
  );

  const companies = Array.from({ length: 27 }, (_, company) => 5 + (company % 11));
  const family = simulateFamily([5, 6, 8, 10, 15], 40, SHAPES.Skewed, TRIALS);
  const extremeFamily = simulateFamily(companies, 150, SHAPES['Group 3 times as spread'], FAMILY_TRIALS);
  const adjusted = simulateAdjusted([12, 40], [0.45, 0.15], TRIALS);
  const change = simulateChange({ sizes: [20, 60], shapes: SHAPES.Skewed }, TRIALS);
  const extremeChange = simulateChange({ sizes: [5, 50], shapes: SHAPES['Very skewed'] }, TRIALS);
  held.push(isNearNominal(family.lowP, TRIALS), isNearNominal(extremeFamily.lowP, FAMILY_TRIALS));
  held.push(isNearNominal(1 - adjusted.covered, TRIALS), isNearNominal(1 - change.covered, TRIALS));
  printTable(
    ['Outcome', 'Rates', 'Drivers', 'Share'],
    [
      ['Any of 5 groups has p < 0.05', 'Skewed', '5 to 15, and 40', percent(family.lowP)],
      ['Any of 27 groups has p < 0.05', 'Group 3 times as spread', '5 to 15, and 150', percent(extremeFamily.lowP)],
      [
        'The same, by permutation p alone',
        'Group 3 times as spread',
        '5 to 15, and 150',
        percent(extremeFamily.lowPermutationP),
      ],
      ["The adjusted gap's interval covers", 'Group 3 times as spread', '12 and 40', percent(adjusted.covered)],
      ["A change's interval covers", 'Skewed', '20 and 60', percent(change.covered)],
      ["A change's interval covers", 'Very skewed', '5 and 50', percent(extremeChange.covered)],
    ],
  );
  const passed = held.every(Boolean);
  console.log(`Typical cases within three standard errors of 5%: ${passed ? 'yes' : 'NO'}.`);
  console.log('The cases with one group of 5 are reported, not checked.\n');
  return passed;
}

if (import.meta.main) process.exitCode = (await run()) ? 0 : 1;
