import Papa from 'papaparse';
import { InputError } from '../../common/errors.ts';
import { message, type MessageCode } from '../../text/message.ts';
import type { InputFile } from '../files/input-file.ts';
import { LIMITS } from '../limits.ts';
import { nameAsLabel } from '../question.ts';
import { FileText } from './decode.ts';
import type { Block, Grid } from './grid.ts';

/** A tie goes to the earlier, since commas also turn up in numbers and sentences. */
const SEPARATORS = ['\t', ';', '|', ','];
const CALLED = ['tab', 'semicolon', 'bar', 'comma'];
/** The first run of lines must hold enough of them to show the separator. */
const SHORTEST_RUN = 2 ** 14;
const FEW_COLUMNS = 10;

export function csvGrid(file: InputFile, encoding: string | undefined): Grid {
  const { name } = file;
  const text = new FileText(file, encoding);
  let splitter = new RowSplitter(name);
  return {
    name,
    sheet: null,
    isHidden: false,
    headers: null,
    async *blocks() {
      const own = (splitter = new RowSplitter(name));
      let [fraction, rest] = [0, ''];
      for await (const piece of text.pieces((read) => (fraction = read))) {
        rest += piece;
        if (rest.length < SHORTEST_RUN) continue;
        // A carriage return at the very end may be the first half of a pair.
        const end = 1 + (rest.includes('\n') ? rest.lastIndexOf('\n') : rest.lastIndexOf('\r', rest.length - 2));
        if (end > 0) yield { ...own.split(rest.slice(0, end)), fraction };
        rest = rest.slice(end);
        if (rest.length > LIMITS.lineCharacters) throw own.fault('text.line-too-long');
      }
      if (rest !== '') yield { ...own.split(rest), fraction };
      if (own.openRow !== '') throw own.fault('text.quote-open');
    },
    describe: () => ({
      conventions: [
        { name: message('convention.encoding'), value: nameAsLabel(text.encoding.replace('utf', 'UTF')) },
        {
          name: message('convention.separator'),
          value: message('convention.separated-by', {
            separator: splitter.separator,
            called: CALLED[SEPARATORS.indexOf(splitter.separator)],
          }),
        },
      ],
      warnings: [],
    }),
  };
}

/** Gives runs of whole lines to PapaParse, numbers its rows, and carries over a quoted cell that a run leaves open. */
class RowSplitter {
  separator = '';
  openRow = '';
  private line = 1;
  private parser = newParser(',');
  private readonly name: string;

  constructor(name: string) {
    this.name = name;
  }

  split(raw: string): Omit<Block, 'fraction'> {
    const run = raw.includes('\r') ? raw.replace(/\r\n?/g, '\n') : raw;
    const lines = this.separator === '' ? this.learnSeparator(run) : run;
    const text = withoutSpacesBeforeQuotes(this.openRow + lines, this.separator);
    const { data, errors } = parse(this.parser, text);
    const isUnterminated = !text.endsWith('\n');
    const fault = errors.at(0);
    if (fault) data.length = fault.row ?? 0;
    else if (!isUnterminated) data.pop();

    const firstLine = this.line;
    const hasQuotes = text.includes('"');
    const rows = data.map((cells) => {
      const { line } = this;
      this.line += hasQuotes ? 1 + countLineEnds(cells) : 1;
      return { line, cells };
    });
    if (fault?.code === 'InvalidQuotes') throw this.fault('text.stray-quote');
    const open = fault ? text.split('\n').slice(this.line - firstLine) : [];
    this.openRow = open.join('\n');
    if (this.openRow.length > LIMITS.lineCharacters) throw this.fault('text.quote-too-long');
    return { rows, isUnterminated: isUnterminated && !fault };
  }

  fault(code: MessageCode): InputError {
    return new InputError(message(code, { name: this.name, line: this.line, limit: LIMITS.lineCharacters }));
  }

  private learnSeparator(run: string): string {
    if (/^\s*((\[\s*)?\{\s*"|<(!doctype|html|\?xml|table))/i.test(run)) {
      const kind = run.trimStart().startsWith('<') ? 'markup' : 'json';
      throw new InputError(message('file.not-a-table', { name: this.name, kind }));
    }
    const declared = /^"?sep=([^\n"])[^\n]*/i.exec(run);
    const start = run.split('\n', 200).filter((line) => !line.startsWith('#') || line.length > 80);
    this.separator = declared?.[1] ?? guessSeparator(start.join('\n'));
    this.parser = newParser(this.separator, start[0]?.split(this.separator).length);
    return declared ? run.slice(declared[0].length) : run;
  }
}

/** One parser serves a whole file: each call of `Papa.parse` leaves objects that keep its rows from early collection. */
function newParser(delimiter: string, columns = 0): Papa.Parser {
  // Its fast mode, which it picks for text without quotes, is the slower one on short rows.
  return new Papa.Parser({ delimiter, newline: '\n', fastMode: columns < FEW_COLUMNS ? false : undefined });
}

function parse(parser: Papa.Parser, text: string): Papa.ParseResult<string[]> {
  return parser.parse(text, 0, false) as Papa.ParseResult<string[]>;
}

/** In `a, "b, c"` the parser would not see the quotes. Whole quoted cells are matched, so that their insides stay. */
function withoutSpacesBeforeQuotes(text: string, separator: string): string {
  if (!SEPARATORS.includes(separator) || !text.includes('"') || !text.includes(`${separator} "`)) return text;
  const quotedCell = new RegExp(`(^|[${separator}\\n]) *("[^"]*(?:""[^"]*)*(?:"(?= *(?:[${separator}\\n]|$))|$))`, 'g');
  return text.replace(quotedCell, '$1$2');
}

function countLineEnds(row: string[]): number {
  let count = 0;
  for (const cell of row) if (cell.includes('\n')) count += cell.split('\n').length - 1;
  return count;
}

/** The separator that gives the most rows one and the same number of cells, a header's words among them. */
function guessSeparator(text: string): string {
  if (!/\p{L}/u.test(text)) return SEPARATORS.find((separator) => text.includes(separator)) ?? ',';
  let best = { separator: ';', rows: 0 };
  for (const separator of SEPARATORS) {
    if (!text.includes(separator)) continue;
    const byWidth = new Map<number, { rows: number; hasWords: boolean }>();
    for (const row of parse(newParser(separator), text).data) {
      if (row.length < 2) continue;
      const { rows, hasWords } = byWidth.get(row.length) ?? { rows: 0, hasWords: false };
      byWidth.set(row.length, { rows: rows + 1, hasWords: hasWords || row.some((cell) => /\p{L}/u.test(cell)) });
    }
    for (const { rows, hasWords } of byWidth.values()) if (hasWords && rows > best.rows) best = { separator, rows };
  }
  return best.separator;
}
