export interface Warning {
  text: string;
  /** Whether it weakens a finding. */
  isKey: boolean;
}

/** A fault in more than this share of the rows or drivers weakens a finding. */
export const TELLING_SHARE = 0.05;

export function warnIf(applies: boolean, isKey: boolean, text: string): Warning[] {
  return applies ? [{ text, isKey }] : [];
}

/** For a fault in `count` of `total` things. */
export function warnOf(count: number, total: number, text: string): Warning[] {
  return warnIf(count > 0, count > TELLING_SHARE * total, text);
}

/** A week missing from a year is 2% of it. */
const NOTABLE_SHARE = 0.01;

/** For a share that is seldom quite 0 even in a sound log. */
export function warnOfShare(share: number, text: (percent: string) => string): Warning[] {
  return share >= NOTABLE_SHARE ? [{ text: text(`${Math.round(100 * share)}%`), isKey: share > TELLING_SHARE }] : [];
}
