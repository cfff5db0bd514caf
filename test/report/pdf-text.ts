import { extractText, getDocumentProxy } from 'unpdf';

/** Reads a PDF back with PDF.js, which shares no code with the writer. Runs of white space become one space. */
export async function readPdf(bytes: Uint8Array) {
  const document = await getDocumentProxy(new Uint8Array(bytes));
  const pages = (await extractText(document)).text.map((page) => page.replace(/\s+/g, ' '));
  return { document, pages, text: pages.join(' ') };
}

/** The text that lies outside the page's side margins of 56 points, or off its foot. */
export async function strayText({ document }: Awaited<ReturnType<typeof readPdf>>) {
  const stray: string[] = [];
  for (let number = 1; number <= document.numPages; number++) {
    const page = await document.getPage(number);
    for (const item of (await page.getTextContent()).items) {
      if (!('str' in item) || !item.str.trim() || item.transform[1] !== 0) continue;
      const [left, bottom] = item.transform.slice(4);
      if (left < 54 || left + item.width > page.view[2] - 53 || bottom < 15) stray.push(`${number}: ${item.str}`);
    }
  }
  return stray;
}

export const BROKEN_FIGURE = /NaN|Infinity|\bnull\b|\[object|[−-][£$€]?0(\.0+)?(?![.\d])|\bundefined\b/;

/** The pages on which the text, short of the footer, ends in the top third. */
export async function nearlyEmptyPages({ document }: Awaited<ReturnType<typeof readPdf>>) {
  const empty: number[] = [];
  for (let number = 1; number <= document.numPages; number++) {
    const page = await document.getPage(number);
    const heights = (await page.getTextContent()).items.flatMap((item) => ('str' in item ? item.transform[5] : []));
    if (Math.min(...heights.filter((height) => height > 60)) > (2 / 3) * page.view[3]) empty.push(number);
  }
  return empty;
}
