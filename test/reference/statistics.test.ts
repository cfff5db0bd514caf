import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { decompose } from '../../core/measures/inequality/decomposition.ts';
import { sampleOf } from '../../core/measures/inequality/indices.ts';
import type { Group } from '../../core/measures/types.ts';
import { fairclearJson } from '../support/cli.ts';
import { referencePath } from '../support/reference.ts';

const pathOf = (file: string) => referencePath('data', 'statistics', file);

const rowsOf = (file: string) =>
  Papa.parse<Record<string, string>>(readFileSync(pathOf(file), 'utf8'), { header: true, skipEmptyLines: true }).data;

const measure = (file: string, value: string, group: string, ...flags: string[]) =>
  fairclearJson(['measure', pathOf(file), '--value', value, '--group-by', group, ...flags]);

function expectWithin(actual: number | null | undefined, expected: number, tolerance = 1e-7) {
  expect(actual).toBeTypeOf('number');
  expect(Math.abs(actual! - expected)).toBeLessThan(tolerance);
}

describe("the decompositions computed with R's IC2", () => {
  const expected = rowsOf('decompositions.csv');
  const PARTS = ['total', 'within', 'between', 'overlap'] as const;

  it.each(expected)('$index of $file by $group, weight $weight', (row) => {
    const people = rowsOf(row.file);
    const groups = [...new Set(people.map((person) => person[row.group]))].map((name) => {
      const column = (header: string) =>
        people.filter((person) => person[row.group] === name).map((person) => Number(person[header]));
      return sampleOf(column(row.value), row.weight ? column(row.weight) : null);
    });
    const parts = { overlap: 0, ...decompose(groups, row.index === 'Gini' ? 'gini' : Number(row.index.slice(3, -1))) };
    for (const part of PARTS) expectWithin(parts[part], Number(row[part]), 1e-12);
  });

  it.each(expected.filter((row) => row.index === 'Gini' && !row.weight))(
    'fairclear measure gives those of $file by $group',
    ({ file, value, group }) => {
      const { intra, groupings } = measure(file, value, group, '--alpha', '-1');
      const names = { 'GE(-1)': 'geAlpha', 'GE(0)': 'ge0', 'GE(1)': 'ge1', 'GE(2)': 'ge2', Gini: 'gini' };
      for (const [index, name] of Object.entries(names)) {
        const row = expected.find(
          (other) => other.file === file && other.group === group && other.index === index && !other.weight,
        )!;
        const parts = { overlap: 0, ...groupings[0].decomposition[name] };
        expectWithin(intra[name], Number(row.total), 1e-12);
        for (const part of PARTS) expectWithin(parts[part], Number(row[part]), 1e-12);
      }
    },
  );
});

describe('published figures', () => {
  it.each([
    ['Pangasinan', 0.2837236],
    ['La Union', 0.3622122],
  ])("the Theil index of %s, from R's ineq", (province, theil) => {
    const incomes = rowsOf('ilocos.csv').flatMap((row) => (row.province === province ? [Number(row.income)] : []));
    expectWithin(decompose([sampleOf(incomes)], 1).total, theil);
  });

  it("Mexico's states in 1940, from PySAL", () => {
    const { drivers, intra, groupings } = measure('mexico.csv', 'pcgdp1940', 'hanson98', '--min-group', '0');
    expect(drivers).toBe(32);
    expectWithin(intra.gini, 0.35372371);
    expectWithin(intra.ge1, 0.20894344);
    expectWithin(groupings[0].inter.inter1, 0.0345889);
  });

  const women = (adjustFor: string): Group =>
    measure('cps1985.csv', 'wage', 'gender', '--adjust-for', adjustFor).groupings[0].groups[0];

  it('the gender gap in the CPS of 1985, from R', () => {
    const { name, gap, gapInterval, p, adjusted } = women('education,experience,experience^2');
    expect(name).toBe('female');
    expectWithin(gap, 0.2117, 5e-5);
    expectWithin(adjusted!.coefficient, -0.25703547);
    expectWithin(adjusted!.standardError, 0.03870664);
    // From statsmodels' HC3 error, and SciPy's BCa interval with 20,000 resamples.
    expectWithin(adjusted!.robustStandardError, 0.039036944882, 1e-10);
    expectWithin(gapInterval![0], 0.1295, 0.01);
    expectWithin(gapInterval![1], 0.2825, 0.01);
    expect(p).toBeLessThan(0.001);
  });

  it('the same with text columns as categories, from statsmodels', () => {
    const { adjusted } = women('education,experience,occupation,union');
    expectWithin(adjusted!.coefficient, -0.203605690426, 1e-10);
    expectWithin(adjusted!.standardError, 0.041859943453, 1e-10);
  });

  it('the median gap in the CPS of 1985', () => {
    const [female, male] = measure('cps1985.csv', 'wage', 'gender').groupings[0].groups;
    expectWithin(1 - female.medianRate / male.medianRate, 0.2385, 5e-5);
  });
});
