import { compareText, countOf, formatCount } from '../../common/text.ts';
import type { Source } from '../../store/case-file.ts';
import { namesDriver } from '../rows/catalogue.ts';
import { zonesOf } from '../selection/dates.ts';
import { commonestFirst, tallyOf } from '../rows/labels.ts';
import { warnIf, type Warning } from './warning.ts';

/** Of those that do not weaken a finding. Hundreds of files can give one each. */
const MOST_WARNINGS = 20;

/** A member's export is named after them, and a warning may go into the report. */
function withoutDriverName(warning: string, source: Source): string {
  // A bare name such as "1" or "the" could as well be a word of the sentence.
  if (!namesDriver(source) || !source.name.includes('.')) return warning;
  const text = warning.replaceAll(source.name, "a driver's export");
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** What the import said of the sources, each sentence once, and what is odd about them as a set. */
export function aboutSources(sources: Source[], timeZone: string): Warning[] {
  const exports = sources.filter(namesDriver);
  const ofOthers = new Set(sources.flatMap((source) => (namesDriver(source) ? [] : source.warnings)));
  const ofExports = new Set(
    exports
      .flatMap((source) => source.warnings.map((warning) => withoutDriverName(warning, source)))
      .filter((text) => !ofOthers.has(text)),
  );
  const distinct = (pick: (source: Source) => string[]): string[] => {
    const given = sources.flatMap((source) => pick(source).map((warning) => withoutDriverName(warning, source)));
    return commonestFirst(tallyOf(given)).map(({ value, count }) => {
      const isOfSomeExports =
        ofExports.has(value) && exports.length > 1 && (count < exports.length || /\ban export\b/i.test(value));
      return isOfSomeExports
        ? `${value} This holds for ${formatCount(count)} of the ${countOf(exports.length, 'export')}.`
        : value;
    });
  };
  const key = distinct((source) => source.keyWarnings ?? []);
  const others = distinct((source) => source.warnings).filter((text) => !key.includes(text));
  const more = others.length - MOST_WARNINGS;
  const zones = zonesOf(sources).sort(compareText);
  const copies = new Set(exports.map(({ name }) => name)).size - new Set(exports.map(({ sha256 }) => sha256)).size;
  return [
    ...warnIf(
      copies > 0,
      true,
      `${countOf(copies, 'export is an exact copy', 'exports are exact copies')} of another under a different name. Each name counts as a driver, so remove any that is the same person.`,
    ),
    ...key.map((text) => ({ text, isKey: true })),
    ...others.slice(0, MOST_WARNINGS).map((text) => ({ text, isKey: false })),
    ...warnIf(more > 0, false, `The files gave ${countOf(more, 'more warning')}. Inspect a file to see its own.`),
    ...warnIf(
      zones.length > 1,
      false,
      `The files keep different clocks (${zones.join(', ')}). Dates and times of day follow ${timeZone}.`,
    ),
  ];
}
