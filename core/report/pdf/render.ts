import type { Content, TDocumentDefinitions } from 'pdfmake/interfaces.js';
import type { Tradeoff } from '../../audit/result.ts';
import type { ReportDetails } from '../../common/settings.ts';
import { findingsOf } from '../findings.ts';
import { shortened } from '../format.ts';
import { protectForSharing, protectTradeoff } from '../protect.ts';
import type { ReportResult } from '../result.ts';
import { Composer, text } from './composer.ts';
import { fittedToOnePage, textWidthOf, writePdf } from './document.ts';
import { DENSITIES, type Density, firstPage, titleOf } from './first-page.ts';
import { needsSpellingOut, printable } from './fonts.ts';
import { methodSection, termsSection } from './method-section.ts';
import { explanationSection, groupsSection, inequalitySection, transparencySection } from './pay-sections.ts';
import { replaySection } from './replay-section.ts';
import { COLOURS, MARGINS, SIZES } from './style.ts';

export interface Report {
  result: ReportResult;
  details: ReportDetails;
  tradeoff?: Tradeoff;
}

const SPELLING_NOTE = 'A character that the font cannot show is given as its Unicode number, in the form [U+…].';
function hasUnprintableText(value: unknown): boolean {
  if (typeof value === 'string') return needsSpellingOut(value);
  return typeof value === 'object' && value !== null && Object.values(value).some(hasUnprintableText);
}

function pageFurniture({ result, details }: Report): Pick<TDocumentDefinitions, 'header' | 'footer'> {
  const small = { fontSize: SIZES.note, color: COLOURS.muted };
  const { data, settings, worlds } = result;
  const spelledOut = hasUnprintableText([
    details,
    settings,
    data.sources,
    data.warnings,
    data.currency,
    worlds.logged.groupings,
  ]);
  const runningTitle = shortened(printable(titleOf(details)), data.synthetic ? 48 : 70);
  const mark = data.synthetic ? 'SYNTHETIC DATA: NOT A REAL PLATFORM' : '';
  return {
    header: (page) => ({
      columns: [
        text(page === 1 ? '' : runningTitle, small),
        { ...text(mark, { ...small, bold: true, color: COLOURS.warning, alignment: 'right' }), width: 'auto' },
      ],
      margin: [MARGINS.side, 34, MARGINS.side, 0],
    }),
    footer: (page, pages) => ({
      stack: [
        {
          columns: [
            text(`Fairclear ${result.version} · Digest ${result.digest.slice(0, 16)}`, small),
            text(`Page ${page} of ${pages}`, { ...small, alignment: 'right' }),
          ],
        },
        ...(spelledOut ? [text(SPELLING_NOTE, small)] : []),
      ],
      margin: [MARGINS.side, 18, MARGINS.side, 0],
    }),
  };
}

function contentsAndNotes({ notes }: ReportDetails, page: Composer): Content[] {
  const heading = {
    fontSize: 12,
    bold: true,
    color: COLOURS.accent,
    marginBottom: 3,
    outline: true,
    role: 'H2',
  } as const;
  const contents: Content[] = [text('Contents', { ...heading, pageBreak: 'before' }), page.contents()];
  if (!notes.trim()) return contents;
  return [
    ...contents,
    text('The auditor’s notes', { ...heading, marginTop: 8 }),
    text(notes.trim(), { marginBottom: 6 }),
  ];
}

function sections({ result, tradeoff }: Report, width: number): Composer {
  const page = new Composer(width);
  groupsSection(page, result);
  transparencySection(page, result);
  inequalitySection(page, result);
  explanationSection(page, result);
  replaySection(page, result, tradeoff);
  methodSection(page, result);
  termsSection(page, result);
  return page;
}

/** The audit as a PDF, protected for sharing. The same input gives the same bytes. */
export async function renderPdf(given: Report): Promise<Uint8Array> {
  const { details } = given;
  const result = protectForSharing(given.result);
  const report = { result, details, tradeoff: given.tradeoff && protectTradeoff(given.tradeoff, result) };
  const width = textWidthOf(details.paper);
  const pageOne = (density: Density): Content[] => firstPage(result, details, width, density);
  const density = await fittedToOnePage(details.paper, DENSITIES, pageOne);
  const page = sections(report, width);
  return writePdf({
    ...pageFurniture(report),
    paper: details.paper,
    locale: 'en-GB',
    content: [...pageOne(density), ...contentsAndNotes(details, page), ...page.content()],
    title: titleOf(details) + (result.data.synthetic ? ' (synthetic data)' : ''),
    author: details.organisation,
    subject: findingsOf(result).scope,
    keywords: `digest ${result.digest}`,
  });
}
