/** What a text is worth under each decimal mark; NaN where it cannot be read so. */
export interface NumberReading {
  point: number;
  comma: number;
  /** What stood before or after the digits, such as `€` or `km`. */
  affix: string;
}

const [MINUS, POINT, COMMA, ZERO] = [...'-.,0'].map((character) => character.charCodeAt(0));
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));
const LONGEST_NUMBER = 60;
const NO_NUMBER: NumberReading = { point: NaN, comma: NaN, affix: '' };
const PARTS = /^([^\d]*?)([.,]?\d(?:[\d.,' ]*\d)?(?:[.,](?!\p{L}))?(?:e[+-]?\d+)?)([^\d]*)$/iu;
/** Thousands come in threes, or in India's twos and a three. */
const WITH_POINT = /^(\d*|[1-9]\d{0,2}([,' ])\d{3}(\2\d{3})*|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?(e[+-]?\d+)?$/i;
const MAY_BE_THOUSANDS = /^-?[1-9]\d{0,2}[.,]\d{3}$/;

export function readingOf(text: string): NumberReading {
  const [point, comma] = [plainNumber(text, false), plainNumber(text, true)];
  if (Number.isNaN(point) && Number.isNaN(comma)) return dressedReading(text);
  const inThousands = MAY_BE_THOUSANDS.test(text) ? Math.round(1000 * (point || comma)) : NaN;
  return {
    point: Number.isNaN(point) ? inThousands : point,
    comma: Number.isNaN(comma) ? inThousands : comma,
    affix: '',
  };
}

/** NaN unless it is up to 15 digits with at most a decimal mark. Dividing two exactly held numbers rounds just as `Number` does. */
export function plainNumber(text: string, hasComma: boolean): number {
  const { length } = text;
  if (length === 0 || length > 15) return NaN;
  const mark = hasComma ? COMMA : POINT;
  const first = text.charCodeAt(0) === MINUS && length > 1 ? 1 : 0;
  let digits = 0;
  let markAt = -1;
  for (let index = first; index < length; index++) {
    const code = text.charCodeAt(index);
    if (code >= ZERO && code <= ZERO + 9) digits = digits * 10 + (code - ZERO);
    else if (code === mark && markAt < 0 && index > first) markAt = index;
    else return NaN;
  }
  const size = markAt < 0 ? digits : digits / POWERS_OF_TEN[length - markAt - 1];
  return first > 0 ? 0 - size : size;
}

function dressedReading(raw: string): NumberReading {
  if (raw.length > LONGEST_NUMBER) return NO_NUMBER;
  const text = (/[^ -~]/.test(raw) ? raw.normalize('NFKC').replace(/[−–]/g, '-').replaceAll('’', "'") : raw)
    .trim()
    .replace(/^(\p{Sc}\s*)-$|^-(\s*\p{Sc})$/u, '$10$2') // Accountants write nothing as a dash,
    .replace(/(\d)[.,]-+(?=\D*$)/, '$1') // and whole amounts as "12,-".
    .replace(/^(\p{L}+)\.(?=\d)/u, '$1 ');
  const parts = PARTS.exec(text);
  if (!parts) return NO_NUMBER;
  const [, before, digits, after] = parts;
  const signs = `${before}${after}`.replace(/[^-+()]/g, '');
  const isBracketed = signs === '()' && before.includes('(') && after.includes(')');
  if (signs.length > 1 ? !isBracketed : /[()]/.test(signs)) return NO_NUMBER;
  const sign = isBracketed || signs === '-' ? -1 : 1;
  return {
    point: 0 + sign * valueWithPoint(digits),
    comma: 0 + sign * valueWithPoint(digits.replace(/[.,]/g, (mark) => (mark === '.' ? ',' : '.'))),
    affix: `${before} ${after}`.replace(/[-+()]/g, '').trim(),
  };
}

function valueWithPoint(digits: string): number {
  const value = WITH_POINT.test(digits) ? Number(digits.replace(/[,' ]/g, '')) : NaN;
  return Number.isFinite(value) ? value : NaN;
}
