import type { Content, TableCell } from 'pdfmake/interfaces.js';
import { VERSION } from '../../../common/installation.ts';
import { shortened } from '../../format.ts';
import { bullets, figure, panel, text } from '../../pdf/composer.ts';
import { type PdfDocument, textWidthOf, writePdf } from '../../pdf/document.ts';
import { needsSpellingOut, printable } from '../../pdf/fonts.ts';
import { COLOURS, MARGINS, SIZES } from '../../pdf/style.ts';
import { layOutTable } from '../../pdf/table-layout.ts';
import { periodsChart } from './chart.ts';
import { daysCovered, floorSentences, headline, limits, method } from './sentences.ts';
import type { Subject } from './subject.ts';
import {
  type Facts,
  moneyFacts,
  MOST_IN_SHORT_LIST,
  periodLabel,
  periodsTable,
  timeFacts,
  unlistedPeriods,
} from './tables.ts';

const GUTTER = 22;
const SMALL = { fontSize: SIZES.note, color: COLOURS.muted };
const HEADING = { bold: true, fontSize: SIZES.body + 1, color: COLOURS.accent, role: 'H2', marginBottom: 3 } as const;
const SHORT_LIST_COLUMNS = 4;

/** Cut after spelling out, which makes a name in a script that the fonts lack far longer. */
function fitted(name: string, most: number): string {
  return shortened(printable(name), most);
}

function opening(subject: Subject, width: number): Content[] {
  const { member, details, t } = subject;
  const days = daysCovered(subject);
  const about = [
    days && t.say('dates', { days: t.days(days.start, days.end) }),
    details.platform && t.say('platform', { name: fitted(details.platform, 60) }),
    details.organisation && t.say('preparedBy', { name: fitted(details.organisation, 80) }),
  ];
  const finding = [
    text(headline(subject), { bold: true, fontSize: 14, marginBottom: 3 }),
    text(
      [
        ...(member.leftOut.length > 0 ? [t.say('someLeftOut', { count: member.leftOut.length })] : []),
        ...floorSentences(subject),
        t.say('notAdvice'),
      ].join(' '),
    ),
  ];
  return [
    text(t.say('title'), { fontSize: 21, bold: true, color: COLOURS.accent, role: 'H1' }),
    text(t.say('member', { id: fitted(member.id, 120) }), { fontSize: 12, bold: true }),
    text(about.filter(Boolean).join(' · '), { color: COLOURS.muted, marginBottom: 8 }),
    panel(finding, width, member.owed > 0 ? 'warning' : 'plain'),
  ];
}

function factsBlock({ title, rows }: Facts, width: number): Content {
  const body = rows.map(([label, value, isPart]): TableCell[] => [
    text(label, isPart ? { marginLeft: 9, color: COLOURS.muted } : {}),
    text(value, { alignment: 'right', noWrap: true }),
  ]);
  const layout = {
    hLineWidth: () => 0.5,
    hLineColor: (line: number) => (line === 0 ? COLOURS.accent : COLOURS.rule),
    vLineWidth: () => 0,
    paddingLeft: () => 0,
    paddingRight: () => 0,
    paddingTop: () => 1.2,
    paddingBottom: () => 1.2,
  };
  const table = { table: { widths: ['*', 'auto'], body }, layout, fontSize: SIZES.body - 0.5 };
  return { stack: [text(title, HEADING), table], width } as Content;
}

/** Dates and sums in narrow columns, read downwards. */
function shortList(subject: Subject): Content[] {
  const { currency, t } = subject;
  const periods = unlistedPeriods(subject);
  if (periods.length === 0) return [];
  if (periods.length > MOST_IN_SHORT_LIST) return [text(t.say('tooManyToList'), { ...SMALL, marginBottom: 9 })];
  const height = Math.ceil(periods.length / SHORT_LIST_COLUMNS);
  const columns = Array.from({ length: SHORT_LIST_COLUMNS }, (_, column): Content => {
    const own = periods.slice(column * height, (column + 1) * height);
    const lines = own.map((period) => ({
      columns: [
        { ...text(periodLabel(subject, period)), width: 'auto' as const },
        text(t.money(period.owed, currency), { alignment: 'right' }),
      ],
    }));
    return { stack: lines };
  });
  const list = { columns, columnGap: 0, fontSize: 7.5, lineHeight: 0.8 };
  const spaced = {
    ...list,
    columns: columns.map(
      (column, at) => ({ ...(column as object), marginRight: at < SHORT_LIST_COLUMNS - 1 ? 16 : 0 }) as Content,
    ),
  };
  return [
    {
      stack: [text(t.say('shortList'), { bold: true, fontSize: SIZES.body - 0.5, marginBottom: 2 }), spaced],
      unbreakable: true,
      marginBottom: 9,
    },
  ];
}

function figures(subject: Subject, width: number): Content[] {
  if (subject.member.periods.length === 0) return [];
  const half = (width - GUTTER) / 2;
  const [chart, table] = [periodsChart(subject), periodsTable(subject)];
  return [
    {
      columns: [timeFacts(subject), moneyFacts(subject)].map((facts) => factsBlock(facts, half)),
      columnGap: GUTTER,
      marginBottom: 11,
    },
    ...(chart ? [{ ...figure('', chart, width), marginBottom: 8 }] : []),
    {
      ...layOutTable(table, text(table.title, { ...HEADING, role: 'Caption', marginBottom: 0 }), width),
      marginBottom: 11,
    },
    ...shortList(subject),
  ];
}

function points(title: string, items: string[], width: number): Content[] {
  if (items.length === 0) return [];
  const list = bullets(items, width, { fontSize: SIZES.body - 1, lineHeight: 0.9 });
  return [{ stack: [text(title, HEADING), ...list], unbreakable: true, marginBottom: 7 }];
}

function furniture({ member, details, synthetic, t }: Subject): Pick<PdfDocument, 'header' | 'footer'> {
  const mark = { ...SMALL, bold: true, color: COLOURS.warning };
  const isSpelledOut = [member.id, details.platform, details.organisation].some(needsSpellingOut);
  const notes = [t.notice, isSpelledOut && t.say('spelledOut')].filter(Boolean).join(' ');
  return {
    header: () => ({
      columns: [text(t.say('confidential'), mark), { ...text(synthetic ? t.syntheticMark : '', mark), width: 'auto' }],
      margin: [MARGINS.side, 34, MARGINS.side, 0],
    }),
    footer: (page, pages) => ({
      stack: [
        {
          columns: [
            text(`${fitted(member.id, 50)} · Fairclear ${VERSION}`, SMALL),
            { ...text(t.page(page, pages), SMALL), width: 'auto' },
          ],
        },
        text(notes, SMALL),
      ],
      margin: [MARGINS.side, 14, MARGINS.side, 0],
    }),
  };
}

/** One member's statement, on one or two pages. The same subject gives the same bytes. */
export function renderStatement(subject: Subject): Promise<Uint8Array> {
  const { details, t } = subject;
  const width = textWidthOf(details.paper);
  return writePdf({
    paper: details.paper,
    title: `${t.say('title')}: ${subject.member.id}`,
    author: details.organisation,
    locale: t.locale,
    ...furniture(subject),
    content: [
      ...opening(subject, width),
      ...figures(subject, width),
      {
        stack: [...points(t.say('how'), method(subject), width), ...points(t.say('limits'), limits(subject), width)],
        unbreakable: true,
      },
    ],
  });
}
