import { hasCode, message, type Message, type MessageCode } from '../../text/message.ts';
import { compareText } from '../../text/strings.ts';
import type { Source } from '../../store/case-file.ts';
import { namesDriver } from '../rows/catalogue.ts';
import { commonestFirst, tallyOf } from '../rows/labels.ts';
import { zonesOf } from '../selection/dates.ts';
import { keyFirst, warnIf, type Warning } from './warning.ts';

/** Of those that do not weaken a finding. Hundreds of files can give one each. */
const MOST_WARNINGS = 20;

const KEY_CAVEATS: MessageCode[] = [
  'caveat.vehicle',
  'caveat.fare',
  'caveat.market-sample',
  'caveat.no-ledger',
  'caveat.pay-without-hours',
  'caveat.namesakes',
  'caveat.fares-rounded',
  'caveat.fleet-pay',
];

/** These hold for every export or none, so they need no count. */
const OF_ALL_EXPORTS: MessageCode[] = ['caveat.market-sample', 'source.export-note', 'caveat.fare'];

/** A sentence of format 1 may hold the name of a member's export, which is their own. */
function withoutDriverName(warning: Message, source: Source): Message {
  // A bare name such as "1" or "the" could as well be a word of the sentence.
  if (!hasCode(warning, 'verbatim') || !namesDriver(source) || !source.name.includes('.')) return warning;
  const text = String(warning.values.text).replaceAll(source.name, "a driver's export");
  return message('verbatim', { text: text.charAt(0).toUpperCase() + text.slice(1) });
}

/** Each of the import's warnings once, with the number of exports that gave it where that is news. */
function fromImport(sources: Source[]): Warning[] {
  const keysOf = (source: Source): string[] =>
    source.warnings.map((warning) => JSON.stringify(withoutDriverName(warning, source)));
  const exports = sources.filter(namesDriver).length;
  const ofOthers = new Set(sources.flatMap((source) => (namesDriver(source) ? [] : keysOf(source))));
  return commonestFirst(tallyOf(sources.flatMap(keysOf))).map(({ value, count }) => {
    const warning = JSON.parse(value) as Message;
    const isAmong = (codes: MessageCode[]): boolean => codes.some((code) => hasCode(warning, code));
    const isCounted = !ofOthers.has(value) && exports > 1 && (count < exports || !isAmong(OF_ALL_EXPORTS));
    return {
      ...(isCounted ? message('source.some-exports', { warning, count, exports }) : warning),
      isKey: isAmong(KEY_CAVEATS),
    };
  });
}

/** What the import said of the sources, and what is odd about them as a set. */
export function aboutSources(sources: Source[], timeZone: string): Warning[] {
  const { warnings, keyWarnings } = keyFirst(fromImport(sources));
  const others = warnings.filter(({ isKey }) => !isKey);
  const more = others.length - MOST_WARNINGS;
  // Offsets that differ are most often one place's summer and winter.
  const zones = zonesOf(sources)
    .filter((zone) => zone === timeZone || !zone.startsWith('Etc/'))
    .sort(compareText);
  return [
    ...keyWarnings,
    ...others.slice(0, MOST_WARNINGS),
    ...warnIf(more > 0, false, message('log.more-warnings', { count: more })),
    ...warnIf(zones.length > 1, false, message('log.several-clocks', { zones, timeZone })),
  ];
}
