/** Text that the user or their files gave, and that could be a person's name. It is shared only when known not to be. */
import type { Log } from '../common/log.ts';
import type { Settings } from '../common/settings.ts';
import type { SourceAccount } from '../log/account/types.ts';
import { findName } from '../measures/groups/partition.ts';
import type { Population } from '../measures/groups/population.ts';

export const WITHHELD = '(withheld)';

const PLAIN_WORD =
  /^(?:trip|ride|job|shift|driver|roster|member|offer|position|payment|zone|price|log|data|part|all)s?$/;
/** A year, a month, a day or a part's number. A longer number could be an id. */
const PLAIN_NUMBER = /^(?:\d\d?|20\d\d)$/;
const EXTENSION = /(?:\.(?:csv|tsv|txt|json|xlsx|parquet|zip|gz))+$/i;

/** A file keeps its name only when that is made of words for tables, and dates. */
export function sharedFileName(
  { name, namesDriver }: Pick<SourceAccount, 'name' | 'namesDriver'>,
  standIn: string,
): string {
  if (namesDriver) return name;
  const extension = EXTENSION.exec(name)?.[0] ?? '';
  const stem = name.slice(0, name.length - extension.length).toLowerCase();
  const words = stem.split(/[ _-]+/);
  const isPlain = PLAIN_WORD.test(words[0]) && words.every((word) => PLAIN_WORD.test(word) || PLAIN_NUMBER.test(word));
  return isPlain ? name : standIn + extension;
}

/** The settings name groups in two places: the reference, and the values that were merged. */
export function sharedSettings(settings: Settings, { groupings }: Population, { drivers }: Log): Settings {
  const shownValues = [
    ...groupings.flatMap(({ groups }) => groups.map(({ name }) => name)),
    ...drivers.attributes.flatMap(({ values }) => [...new Set(values)].filter((value) => value !== null)),
  ];
  const ifShown = (name: string): string => (findName(shownValues, name) === -1 ? WITHHELD : name);
  // One or two letters are a code, such as F for female.
  const ifCode = (value: string): string => (/^\p{L}{1,2}$/u.test(value) ? value : ifShown(value));
  return {
    ...settings,
    reference: settings.reference === null ? null : ifShown(settings.reference),
    merges: settings.merges.map(({ attribute, values, into }) => ({
      attribute,
      values: values.map(ifCode),
      into: into.toLowerCase() === 'unknown' ? into : ifShown(into),
    })),
  };
}
