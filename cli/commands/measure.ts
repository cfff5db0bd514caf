import type { Command } from 'commander';
import { InputError } from '../../core/common/errors.ts';
import { withWords } from '../../core/common/messages/words.ts';
import { parseSettings } from '../../core/common/settings.ts';
import { compareText } from '../../core/common/text.ts';
import { readTable } from '../../core/import/table.ts';
import type { InputTable } from '../../core/import/table.ts';
import { isBlank, tidy, valueKey } from '../../core/log/drivers/spelling.ts';
import { chosenFactor } from '../../core/measures/adjusted-gap/factors.ts';
import type { FactorInput } from '../../core/measures/adjusted-gap/factors.ts';
import { measureTable } from '../../core/measures/table-world.ts';
import { parseList, parseNumber, parseWholeNumber, repeated } from '../arguments.ts';
import { addReadingOptions, importOptionsFrom } from '../import-flags.ts';
import type { ReadingFlags } from '../import-flags.ts';
import { describeTable } from '../measure-text.ts';
import { emit, jsonOption, tell } from '../output.ts';
import type { JsonFlag } from '../output.ts';

/** Within these sizes no square or fourth power leaves the range of a number. */
const LARGEST = 1e30;
const SMALLEST = 1e-30;

interface MeasureFlags extends ReadingFlags, JsonFlag {
  value: string;
  groupBy?: string[][];
  reference?: string;
  minGroup?: number;
  adjustFor?: string[][];
  alpha?: number;
  seed?: number;
}

export function register(program: Command): void {
  const command = program
    .command('measure')
    .description('measure gaps and inequality in a table with one row per person')
    .argument('<file>', 'a CSV, spreadsheet or Parquet file')
    .requiredOption('--value <column>', 'the column to measure, such as pay per hour')
    .option('--group-by <columns>', 'A,B crosses two columns; repeat it to hold them side by side', repeated(parseList))
    .option('--reference <group>', 'the group that gaps are measured from (default: the largest)')
    .option('--min-group <count>', 'smaller groups are counted but not compared (default: 5)', parseWholeNumber)
    .option('--adjust-for <columns>', 'A,B: hold these equal in a regression; A^2 is a square', repeated(parseList))
    .option('--alpha <number>', 'also report GE at this α', parseNumber)
    .option('--seed <number>', 'for the intervals and p-values (default: 1)', parseWholeNumber);
  addReadingOptions(command);
  command.addOption(jsonOption()).action(measure);
}

async function measure(path: string, flags: MeasureFlags): Promise<void> {
  const { groupBy, reference, minGroup, alpha, seed } = flags;
  const settings = parseSettings({ groupBy, reference, minGroup, alpha, seed, adjustFor: flags.adjustFor?.flat() });
  const table = await readTable(path, importOptionsFrom(flags));
  const sources = { has: (name: string) => table.find(name) !== null, get: (name: string) => sourceOf(table, name) };
  const people = {
    values: numbersOf(table, flags.value),
    groupBy: settings.groupBy.map((names) =>
      names.map((name) => ({ name: table.find(name) ?? name, values: categoriesOf(table, name) })),
    ),
    adjustFor: settings.adjustFor.map((name) => chosenFactor(name, sources)),
  };
  const world = measureTable(people, settings);
  for (const warning of table.warnings) tell(warning);
  await emit(flags, world, () =>
    describeTable(withWords(world), table.find(flags.value) ?? flags.value, settings.alpha),
  );
}

function numbersOf(table: InputTable, column: string): Float64Array {
  const numbers = table.numbers(column);
  const row = numbers.findIndex((value) => Math.abs(value) > LARGEST || (value !== 0 && Math.abs(value) < SMALLEST));
  if (row === -1) return numbers;
  throw new InputError(
    `${table.name}, line ${table.lines[row]}: ${numbers[row]} in "${column}" is too large or too small to measure. ` +
      `Apart from 0, sizes run from ${SMALLEST} to ${LARGEST}.`,
  );
}

/** As in an audit, values that differ only in case or spacing are one. It goes by its commonest spelling. */
function categoriesOf(table: InputTable, column: string): (string | null)[] {
  const cells = table.text(column);
  const counts = new Map<string, number>();
  for (const cell of cells) if (cell !== null) counts.set(cell, (counts.get(cell) ?? 0) + 1);
  const spellings = [...counts]
    .filter(([spelling]) => !isBlank(spelling))
    .sort(([a, first], [b, second]) => first - second || compareText(b, a));
  const commonest = new Map(spellings.map(([spelling]) => [valueKey(spelling), tidy(spelling)]));
  return cells.map((cell) => (cell === null ? null : (commonest.get(valueKey(cell)) ?? null)));
}

function sourceOf(table: InputTable, column: string): FactorInput {
  const name = table.find(column) ?? column;
  if (table.isNumeric(column)) return { name, numbers: numbersOf(table, column) };
  const text = categoriesOf(table, column);
  const filled = text.filter((cell) => cell !== null);
  const isNumber = (cell: string): boolean => /^[-+]?[\d.,]+$/.test(cell);
  // One typing slip in a column of numbers would otherwise change the regression without a word.
  if (2 * filled.filter(isNumber).length > filled.length) {
    const row = text.findIndex((cell) => cell !== null && !isNumber(cell));
    if (row === -1) return { name, numbers: numbersOf(table, column) };
    tell(`"${name}" is mostly numbers, but line ${table.lines[row]} has "${text[row]}", so it enters as categories.`);
  }
  return { name, text };
}
