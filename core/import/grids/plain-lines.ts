const QUOTE = '"'.charCodeAt(0);
const LINE_FEED = '\n'.charCodeAt(0);

/**
 * Splits lines that each end in `\n` and are each one row, two to four times faster than PapaParse. Quotation marks may
 * stand around a whole cell. Null when one stands anywhere else, or a cell runs over a line end: that is PapaParse's job.
 */
export function splitPlainLines(text: string, separator: string): string[][] | null {
  const separatorCode = separator.charCodeAt(0);
  const after = (sought: string, from: number): number => {
    const index = text.indexOf(sought, from);
    return index < 0 ? text.length : index;
  };
  const rows: string[][] = [];
  let nextSeparator = -1;
  let nextQuote = after('"', 0);
  let width = 0;
  for (let start = 0; start < text.length;) {
    const lineEnd = text.indexOf('\n', start);
    if (lineEnd < 0) return null;
    // Rows are nearly always as long as the one before, and an array that need not grow is quicker to fill.
    const row = new Array<string>(width);
    let count = 0;
    while (start <= lineEnd) {
      if (nextQuote === start) {
        const closing = after('"', start + 1);
        const next = closing < lineEnd ? text.charCodeAt(closing + 1) : NaN;
        if (next !== separatorCode && next !== LINE_FEED) return null;
        row[count++] = text.slice(start + 1, closing);
        start = closing + 2;
        nextQuote = start < text.length && text.charCodeAt(start) === QUOTE ? start : after('"', start);
      } else {
        if (nextSeparator < start) nextSeparator = after(separator, start);
        const end = Math.min(nextSeparator, lineEnd);
        if (nextQuote < end) return null;
        row[count++] = text.slice(start, end);
        start = end + 1;
      }
    }
    if (count !== width) row.length = width = count;
    rows.push(row);
  }
  return rows;
}
