const BLANKS = new Set(['', 'n/a', '#n/a', 'n.a.', 'na', 'nan', 'null', '\\n', 'undefined', 'unknown', '(blank)']);

/** Without outer or repeated spaces, or the invisible characters that come with pasted text. */
export function tidy(text: string): string {
  return text
    .normalize('NFC')
    .replace(/[\u00AD\u200B\u2060\uFEFF]/g, '')
    .replace(/\s+/g, ' ')
    .trim();
}

/** Values that differ only in case, spacing or the width of their letters have one key. */
export function valueKey(text: string): string {
  return tidy(text.normalize('NFKC')).replaceAll(' ', '').toUpperCase().toLowerCase();
}

/** As `valueKey`, for a column's name: `Home Area` and `home_area` are one attribute. */
export function nameKey(text: string): string {
  return valueKey(text).replace(/[_-]/g, '');
}

/** As `valueKey`, for a driver's id, before which a spreadsheet may leave the apostrophe that marks text. */
export function idKey(id: string): string {
  return valueKey(id).replace(/^'/, '');
}

export function withoutLeadingZeros(id: string): string {
  return id.replace(/^0+(?=.)/, '');
}

/** Whether a cell says, in one way or another, that the value is not known. */
export function isBlank(text: string): boolean {
  const key = valueKey(text);
  return BLANKS.has(key) || /^[-–—?.]+$/.test(key);
}
