import { getBOMEncoding, normalizeEncoding, TextDecoder } from '@exodus/bytes/encoding.js';
import { InputError } from '../../common/errors.ts';
import { message } from '../../text/message.ts';
import type { InputFile } from '../files/input-file.ts';
import { OpenQuestionError } from '../question.ts';

/** Offered when a file is not in UTF-8. The message `text.read-as` names the script of each. */
const CODE_PAGES = [
  ...[1252, 1250, 1251, 1253, 1254, 1255, 1256].map((number) => `windows-${number}`),
  ...['shift_jis', 'gbk', 'big5', 'euc-kr', 'utf-16le', 'utf-16be'],
];
const PREVIEW_CHARACTERS = 60;
// eslint-disable-next-line no-control-regex -- No table holds these.
const CONTROL = /[\0-\x08\x0e-\x19]/g;

/** A file's text, by its byte-order mark, else in the encoding that the user named, else in UTF-8. Nothing is guessed. */
export class FileText {
  encoding: string;
  private readonly file: InputFile;

  constructor(file: InputFile, named = 'utf-8') {
    const encoding = normalizeEncoding(named);
    if (!encoding || encoding === 'replacement') {
      throw new InputError(message('text.unknown-encoding', { encoding: named }));
    }
    this.encoding = encoding;
    this.file = file;
  }

  async *pieces(onRead?: (fraction: number) => void): AsyncGenerator<string> {
    let decoder: InstanceType<typeof TextDecoder> | undefined;
    let [earlierBytes, recent]: [number, Buffer[]] = [0, []];
    const decode = async (chunk?: Buffer): Promise<string> => {
      const isFirst = !decoder;
      if (isFirst && chunk) this.encoding = getBOMEncoding(chunk) ?? this.encoding;
      decoder ??= new TextDecoder(this.encoding, { fatal: true });
      if (chunk) {
        if (recent.length === 2) earlierBytes += recent[0].length;
        recent = [...recent.slice(-1), chunk];
      }
      const text = attempt(() => decoder?.decode(chunk, { stream: chunk !== undefined }));
      if (text !== undefined && !(isFirst && isBinary(text))) return text;
      throw this.refusal(Buffer.concat(recent), await this.lineAt(earlierBytes));
    };
    for await (const chunk of this.file.chunks(onRead)) yield decode(chunk);
    yield decode();
  }

  private async lineAt(position: number): Promise<number> {
    let [line, left] = [1, position];
    for await (const chunk of this.file.chunks()) {
      line += chunk.toString('latin1', 0, left).split('\n').length - 1;
      if ((left -= chunk.length) <= 0) break;
    }
    return line;
  }

  /** A question that shows the first line that could not be read, in each encoding in which it can. */
  private refusal(bytes: Buffer, firstLine: number): InputError {
    const { name } = this.file;
    const lines = bytes.toString('latin1').split(/\r\n?|\n/);
    // Past the start of the file, the first of these lines may begin in the middle of a character.
    const index = lines.findIndex(
      (line, at) => (at > 0 || firstLine === 1) && readAs(this.encoding, line) === undefined,
    );
    const faulty = lines[Math.max(0, index)];
    // From close to the cell that tells the encodings apart, since a button may have room for little more.
    const start = Math.max(0, faulty.search(/(^.{0,20}|[^,;\t|]{0,20})[\x80-\xff]/));
    const choices = CODE_PAGES.flatMap((encoding) => {
      const isWide = encoding.startsWith('utf');
      const text = isWide ? readAs(encoding, lines[0].slice(0, lines[0].length & ~1)) : readAs(encoding, faulty);
      if (text === undefined || (isWide && !/^[\s -~]{4}/.test(text))) return [];
      const preview = text
        .slice(isWide ? 0 : start)
        .slice(0, PREVIEW_CHARACTERS)
        .replace(/\p{Cc}/gu, ' ');
      return [{ label: message('text.read-as', { encoding }), preview, options: { encoding } }];
    });
    const isText = !isBinary(bytes.toString('latin1')) || choices.some(({ options }) => /^utf/.test(options.encoding));
    if (!isText || choices.length === 0) return new InputError(message('file.not-a-table', { name, kind: 'binary' }));
    const line = firstLine + Math.max(0, index);
    const text = message('text.ask-encoding', { name, line, encoding: this.encoding.toUpperCase() });
    const flags = choices.map(({ preview, options }) => `--encoding ${options.encoding} ("${preview}")`);
    return new OpenQuestionError({ text, choices, flags: flags.join(' or\n  ') });
  }
}

function attempt(decode: () => string | undefined): string | undefined {
  try {
    return decode();
  } catch {
    return undefined;
  }
}

/** `bytes` has one character for each byte. */
function readAs(encoding: string, bytes: string): string | undefined {
  const text = attempt(() => new TextDecoder(encoding, { fatal: true }).decode(Buffer.from(bytes, 'latin1')));
  return text !== undefined && isBinary(text) ? undefined : text;
}

function isBinary(text: string): boolean {
  const start = text.slice(0, 4096);
  return (start.match(CONTROL)?.length ?? 0) > Math.max(1, start.length / 50);
}

/** Whether the file can be read without a word on its encoding. */
export async function isUtf8(file: InputFile): Promise<boolean> {
  const pieces = new FileText(file).pieces();
  try {
    while (!(await pieces.next()).done);
    return true;
  } catch (error) {
    if (error instanceof OpenQuestionError) return false;
    throw error;
  }
}
