/** Stands for any character that does not fit in a byte. No parser gives it a meaning. */
export const WIDE = 0xff;

/** A text with one byte for each of its characters, since bytes are read three times as fast as a string is. */
export interface Characters {
  text: string;
  /** It may be longer than the text. */
  bytes: Uint8Array;
}

/** Every call fills the same memory, which is renewed only to make it larger. */
let buffer = Buffer.alloc(0);
const latest: Characters = { text: '', bytes: new Uint8Array(0) };
/** Copying by hand is quicker up to this length. */
const SHORT_TEXT = 64;

/** They hold until the next call. Four zeros follow them, so that they can be read four at a time. */
export function charactersOf(text: string): Characters {
  if (buffer.length < text.length + 4) {
    buffer = Buffer.allocUnsafeSlow(2 * text.length + 4);
    latest.bytes = new Uint8Array(buffer.buffer);
  }
  const { bytes } = latest;
  if (text.length > SHORT_TEXT) buffer.write(text.replace(/[^\0-\xff]/g, String.fromCharCode(WIDE)), 'latin1');
  else for (let index = 0; index < text.length; index++) bytes[index] = Math.min(text.charCodeAt(index), WIDE);
  for (let index = text.length; index < text.length + 4; index++) bytes[index] = 0;
  latest.text = text;
  return latest;
}
