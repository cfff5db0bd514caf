/** The one place where a message becomes words. docs/languages.md lists what a catalogue may write. */
import { parse, type Select, type Token } from '@messageformat/parser';
import { type DayStyle, type Figure, type Formatter, formatterOf, NO_FIGURE, pluralRules } from './formatter.ts';
import { ENGLISH, type Language } from './language.ts';
import { englishOf, isMessage, type Message, message } from './message.ts';
import { sexOf } from './sexes.ts';
import { shortened } from './strings.ts';

/** Where a sentence will be read. A flag means nothing in the window. Files that the command line writes count as it. */
export type Surface = 'command-line' | 'window';

/** A string is a user's own text, or a sentence that a case of format 1 saved in words. */
export type Text = Message | string;

export interface Words extends Formatter {
  language: Language;
  /** The same reader, for files in another currency. */
  forCurrency: (currency: string | null) => Words;
  /** With a capital, to start a sentence or stand as a label. A user's own word keeps its case. */
  say: (text: Text) => string;
  /** As the catalogue has it, to stand inside a sentence. */
  phrase: (text: Text) => string;
  /** "2 to 15 March 2026": what the two days share is said once. */
  days: (first: string, last: string) => string;
  /** "11.0% to 16.5%". */
  interval: (ends: readonly [number, number] | null | undefined, format?: (end: number) => string) => string;
  /** "a, b and c". Past `most` items it ends "and 4 more". */
  list: (items: string[], most?: number) => string;
  /** A user's own word inside one of our sentences. */
  quoted: (name: string) => string;
  /** A group as a label: its own name, unless this language has a better word than the files. */
  group: (name: string) => string;
}

export interface Reader {
  language?: Language;
  surface?: Surface;
  /** Of every sum, except in a message that has a `currency` among its values. */
  currency?: string | null;
  /** Applied to each piece of text that comes from no catalogue, such as a name from the files. */
  markOwnText?: (text: string) => string;
}

const LONGEST_NAME = 60;
const MOST_CITED = 40;
const patterns = new Map<string, Token[]>();

function parsed(pattern: string): Token[] {
  if (!patterns.has(pattern)) patterns.set(pattern, parse(pattern));
  return patterns.get(pattern) as Token[];
}

/** Groups by sex are named in the reader's language. Any other is quoted as the files have it. */
function kindOfGroup(name: string): string {
  if (/^(fe)?male$/i.test(name)) return name.toLowerCase();
  if (/^non-?binary$/i.test(name)) return 'nonbinary';
  // A letter or two, such as "M", could as well name a team or a tier.
  const sex = name.length > 2 ? sexOf(name) : null;
  return sex ? { female: 'women', male: 'men' }[sex] : 'other';
}

function driversOf(group: string): Message {
  return message('word.drivers', { kind: kindOfGroup(group), name: group });
}

function daysOf(words: Words, [first, last]: string[]): Text {
  if (first === last) return words.day(first);
  const shared =
    first.slice(0, 7) === last.slice(0, 7) ? 'month' : first.slice(0, 4) === last.slice(0, 4) ? 'year' : 'no';
  return message('word.days', { shared, date: Number(first.slice(8)), from: first, to: last });
}

function groupingOf(columns: string[]): Message {
  const kind = /^(sex|gender)$/i.test(columns.join()) ? 'sex' : 'other';
  return message('word.grouping', { kind, name: columns.join(' × ') });
}

/** Text as it stands in a file or a flag, in straight quotes so that it can be searched for. */
function cited(value: unknown): string {
  if (!Array.isArray(value)) return `"${shortened(String(value), LONGEST_NAME)}"`;
  const shown = [...value.slice(0, MOST_CITED).map(cited), ...(value.length > MOST_CITED ? ['…'] : [])];
  return shown.join(value.some(Array.isArray) ? '; ' : ', ');
}

type Format = (words: Words, value: never, style: string | undefined) => Text;

const decimals = (style: string | undefined): number | undefined => (style === undefined ? undefined : Number(style));
const itemsOf = (words: Words, items: unknown[]): string[] =>
  items.map((item) => (isMessage(item) ? words.phrase(item) : String(item)));

/** What `{value, format}` and `{value, format, style}` may name. An array is formatted item by item, as a list. */
const ITEM_FORMATS: Record<string, Format> = {
  number: (words, value: Figure, style) =>
    style === undefined ? words.plain(value) : words.number(value, Number(style)),
  change: (words, value: Figure, style) => words.change(value, decimals(style)),
  percent: (words, value: Figure, style) => words.percent(value, decimals(style)),
  share: (words, value: Figure) => words.share(value),
  points: (words, value: Figure) => words.points(value),
  measure: (words, value: Figure) => words.measure(value),
  p: (words, value: Figure) => words.statedP(value),
  money: (words, value: Figure, style) => words.money(value, decimals(style)),
  rate: (words, value: Figure) => words.rate(value),
  sum: (words, value: Figure) => words.roundSum(value),
  bytes: (words, value: Figure) => words.bytes(value),
  day: (words, value: string, style) => words.day(value, style as DayStyle | undefined),
  quoted: (words, value: string) => words.quoted(value),
  group: (words, value: string) => words.group(value),
  drivers: (_, value: string) => driversOf(value),
  list: (_, value: string) => String(value),
};

/** These take an array as a whole. */
const WHOLE_FORMATS: Record<string, Format> = {
  days: daysOf,
  grouping: (_, columns: string[]) => groupingOf(columns),
  cited: (_, value: unknown) => cited(value),
  or: (words, items: unknown[]) => words.join(itemsOf(words, items), 'or'),
  commas: (words, items: unknown[]) => itemsOf(words, items).join(', '),
  clauses: (words, items: unknown[]) => itemsOf(words, items).join('; '),
  lines: (words, items: Text[]) => items.map(words.phrase).join('\n'),
  // The style is the code of a message that words one `item`.
  each: (words, items: unknown[], code = '') =>
    items.map((item) => words.phrase({ code, values: { item } })).join(', '),
  sentences: (words, items: Text[]) => items.map(words.say).join(' '),
};

export const FORMAT_NAMES: string[] = Object.keys({ ...ITEM_FORMATS, ...WHOLE_FORMATS });

/** For these the style of a list is the most items to name. */
const COUNTED_FORMATS = ['quoted', 'drivers', 'list'];

function formatted(words: Words, value: unknown, format: string, style: string | undefined): Text {
  if (isMessage(value)) return value;
  if (value === null || value === undefined) return NO_FIGURE;
  if (Object.hasOwn(WHOLE_FORMATS, format)) return WHOLE_FORMATS[format](words, value as never, style);
  if (!Array.isArray(value)) return ITEM_FORMATS[format](words, value as never, style);
  const items = value.map((item) => words.phrase(formatted(words, item, format, style)));
  return words.list(items, COUNTED_FORMATS.includes(format) ? decimals(style) : undefined);
}

function countIn(value: unknown): number {
  return Array.isArray(value) ? value.length : Number(value);
}

function branchOf({ type, cases }: Select, value: unknown, locale: string): Token[] {
  const rules = pluralRules(locale, { type: type === 'selectordinal' ? 'ordinal' : 'cardinal' });
  // ICU allows no hyphen or space in a branch's name, so `on_trip` stands for "on-trip".
  const name = String(value ?? null).replaceAll(/[- ]/g, '_');
  const keys = type === 'select' ? [name] : [`=${countIn(value)}`, rules.select(countIn(value))];
  const [branch] = [...keys, 'other'].flatMap((key) => cases.filter((one) => one.key === key));
  return branch.tokens;
}

export function wordsIn(reader: Reader = {}): Words {
  const { language = ENGLISH, surface = 'command-line', currency = null, markOwnText = String } = reader;

  const write = (text: Text, hasCapital: boolean): string => {
    if (typeof text === 'string') return markOwnText(text);
    const { code, values } = text;
    const pattern = Object.hasOwn(language.messages, code) ? language.messages[code] : englishOf(code);
    // A case from another release may hold a code that this one lacks.
    if (pattern === undefined) return write(message('word.unknown-code', { code }), hasCapital);
    const own = 'currency' in values ? words.forCurrency(values.currency as string | null) : words;
    let written = '';
    const add = (tokens: Token[], count: number): void => {
      for (const token of tokens) {
        const isFirst = hasCapital && written === '';
        if (token.type === 'content')
          written += isFirst ? token.value.replace(/^./, (letter) => letter.toUpperCase()) : token.value;
        else if (token.type === 'octothorpe') written += words.plain(count);
        else if (token.type === 'argument' || token.type === 'function') {
          if (!(token.arg in values)) throw new Error(`The message ${code} lacks its value "${token.arg}".`);
          const [format, style] = token.type === 'function' ? [token.key, token.param?.[0].ctx.text.trim()] : ['list'];
          written += write(formatted(own, values[token.arg], format, style), isFirst);
        } else {
          const value = token.arg === 'surface' ? surface : values[token.arg];
          add(branchOf(token, value, language.locale), token.type === 'select' ? count : countIn(value));
        }
      }
    };
    add(parsed(pattern), NaN);
    return written;
  };

  const words: Words = {
    ...formatterOf(language, currency),
    language,
    forCurrency: (other) => wordsIn({ ...reader, currency: other }),
    say: (text) => write(text, true),
    phrase: (text) => write(text, false),
    days: (first, last) => words.phrase(daysOf(words, [first, last])),
    interval: (ends, format = words.percent) =>
      ends ? words.phrase(message('word.from-to', { low: format(ends[0]), high: format(ends[1]) })) : NO_FIGURE,
    list: (items, most = Infinity) => {
      if (items.length <= most) return words.join(items);
      const more = words.phrase(message('word.more', { count: items.length - most + 1 }));
      return words.join([...items.slice(0, most - 1), more]);
    },
    quoted: (name) => words.phrase(message('word.quoted', { name: shortened(String(name), LONGEST_NAME) })),
    group: (name) => (language.code === 'en' || kindOfGroup(name) === 'other' ? name : words.say(driversOf(name))),
  };
  return words;
}

/** In English, as the command line and JSON have it. */
export function inWords(text: Text, surface: Surface = 'command-line'): string {
  return wordsIn({ surface }).phrase(text);
}

/** A result with a sentence in place of each message: the form that JSON has. */
export type Worded<Value> = Value extends Message
  ? string
  : Value extends ArrayBufferView
    ? Value
    : Value extends object
      ? { [Key in keyof Value]: Worded<Value[Key]> }
      : Value;

/** A copy of plain data with every message in it put into English. Doing it twice changes nothing. */
export function withWords<Value>(value: Value, surface: Surface = 'command-line'): Worded<Value> {
  const { phrase } = wordsIn({ surface });
  const convert = (part: unknown): unknown => {
    if (typeof part !== 'object' || part === null || ArrayBuffer.isView(part)) return part;
    if (Array.isArray(part)) return part.map(convert);
    if (isMessage(part)) return phrase(part);
    return Object.fromEntries(Object.entries(part).map(([key, inner]) => [key, convert(inner)]));
  };
  return convert(value) as Worded<Value>;
}
