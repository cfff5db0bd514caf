import type { Content } from 'pdfmake/interfaces.js';
import type { ReportDetails } from '../../common/settings.ts';
import { gapsChart, worldsChart } from '../charts/gaps.ts';
import { distributionChart } from '../charts/rates.ts';
import type { ChartSpec } from '../charts/spec.ts';
import { findingsOf, type KeyFigure } from '../findings.ts';
import { shortened } from '../format.ts';
import { leadingGrouping, type ReportResult } from '../result.ts';
import { bullets, figure, labelled, panel, PANEL_INSET, rule, text } from './composer.ts';
import { printable } from './fonts.ts';
import { COLOURS } from './style.ts';

export interface Density {
  /** The size of the text, against the usual. */
  scale: number;
  keyFigures: boolean;
  /** The most bars in the chart, or 0 for no chart. */
  bars: number;
  /** The chart's height, against the usual. */
  stretch: number;
}

/** Tried in turn until the page fits. What the page says is never cut, only what repeats it. */
export const DENSITIES: Density[] = [
  { scale: 1.05, keyFigures: true, bars: 10, stretch: 1.3 },
  { scale: 1, keyFigures: true, bars: 8, stretch: 1 },
  { scale: 0.9, keyFigures: true, bars: 7, stretch: 0.95 },
  { scale: 0.85, keyFigures: false, bars: 5, stretch: 0.8 },
  { scale: 0.8, keyFigures: false, bars: 0, stretch: 1 },
];

export function titleOf({ title }: ReportDetails): string {
  return title.replace(/\s+/g, ' ').trim() || 'Audit of drivers’ pay';
}

function keyFigureRow(figures: KeyFigure[], width: number): Content {
  const gap = 14;
  const each = (width - 2 * gap) / 3;
  return {
    columnGap: gap,
    columns: figures.map(({ label, value, detail }, index) => ({
      width: each,
      stack: [
        rule(each, index === 0 ? COLOURS.accent : COLOURS.rule, 1.5),
        text(shortened(printable(label), 36), { fontSize: 9, bold: true, marginTop: 4 }),
        text(value, { fontSize: value.length > 10 ? 16 : 25, bold: true, lineHeight: 0.85, color: COLOURS.accent }),
        text(detail, { fontSize: 8.5, color: COLOURS.muted }),
      ],
    })),
    marginTop: 3,
    marginBottom: 11,
  };
}

/** The three worlds, unless the replay supports no conclusion. */
function mainChart(result: ReportResult, bars: number): ChartSpec | null {
  const position = leadingGrouping(result);
  const worlds = result.replay?.match.verdict === 'good' ? worldsChart(result, 'print', position) : null;
  const [gaps, distribution] = [
    gapsChart(result, 'print', position, bars),
    distributionChart(result, 'print', position),
  ];
  // One bar alone would only repeat the headline.
  return worlds ?? (gaps && gaps.table.rows.length > 1 ? gaps : (distribution ?? gaps));
}

export function firstPage(result: ReportResult, details: ReportDetails, width: number, density: Density): Content[] {
  const findings = findingsOf(result);
  const { scale } = density;
  const chart = density.bars > 0 ? mainChart(result, density.bars) : null;
  const fact = (label: string, value: string): Content[] => {
    const line = labelled(text(label, { color: COLOURS.muted }), 56, text(value.replace(/\s+/g, ' ').trim()), width);
    return value.trim() ? [{ ...line, fontSize: 10 * scale }] : [];
  };
  const paragraphs = [findings.paySentences, findings.replaySentences, findings.sideSentences].filter(
    (sentences) => sentences.length > 0,
  );
  const warnings = [
    text('Read this with care', { bold: true, color: COLOURS.warning, fontSize: 9.5 * scale, marginBottom: 1 }),
    ...bullets(findings.warnings, width - PANEL_INSET, { fontSize: 9 * scale, lineHeight: 0.9 }),
  ];
  const title = titleOf(details);
  return [
    {
      ...text(title, {
        fontSize: (title.length > 70 ? 18 : 27) * scale,
        bold: true,
        color: COLOURS.accent,
        lineHeight: 0.82,
        marginBottom: 7,
      }),
      role: 'H1',
      outline: true,
      outlineText: 'Main finding',
    },
    ...fact('Platform', details.platform),
    ...fact('Auditor', details.organisation),
    ...fact('Covers', findings.scope),
    text(findings.headline, {
      fontSize: 17 * scale,
      bold: true,
      lineHeight: 0.86,
      marginTop: 18 * scale,
      marginBottom: 9 * scale,
    }),
    ...(density.keyFigures && findings.keyFigures.length > 0 ? [keyFigureRow(findings.keyFigures, width)] : []),
    ...paragraphs.map((sentences) => text(sentences.join(' '), { fontSize: 10.5 * scale, marginBottom: 7 * scale })),
    ...(chart
      ? [
          {
            ...figure('Figure A', { ...chart, height: chart.height * density.stretch }, width),
            marginTop: 4,
            marginBottom: 9,
          },
        ]
      : []),
    ...(findings.warnings.length > 0 ? [panel(warnings, width, 'warning')] : []),
    text(findings.caution, { fontSize: 9.5 * scale, bold: true }),
  ];
}
