const NUMBER = /^-?(\d+[.,]?\d*|[.,]\d+)$/;
/** A thousand in some countries and one in others. */
const AMBIGUOUS = /^-?[1-9]\d{0,2}[.,]\d{3}$/;

/** Reads a typed number with either decimal mark. `mark` is the reader's own, which alone settles an ambiguous one. NaN for anything else. */
export function parseNumber(text: string, mark: string): number {
  const typed = text.trim();
  const isClear = NUMBER.test(typed) && (!AMBIGUOUS.test(typed) || typed.includes(mark));
  return isClear ? Number(typed.replace(',', '.')) : NaN;
}

/** Reads several numbers. A comma parts two only when a space follows it, as "4,5" is four and a half. */
export function parseNumbers(text: string, mark: string): number[] {
  return text
    .split(/,\s|,$|[\s;]/)
    .filter(Boolean)
    .map((one) => parseNumber(one, mark));
}
