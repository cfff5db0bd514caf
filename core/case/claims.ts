import {
  type ComparisonTerms,
  comparisonTermsSchema,
  parseComparisonTerms,
  parseShortfallTerms,
  type ShortfallTerms,
  shortfallTermsSchema,
} from '../claims/terms.ts';
import type { CaseFile } from '../store/case-file.ts';

/** Kept apart from the audit's settings, so that changing a floor or a date outdates no saved replay. */
export interface ClaimTerms {
  shortfall: ShortfallTerms;
  comparison: ComparisonTerms;
}

/** A read-only case keeps its changes for as long as it is open. */
const unsaved = new WeakMap<CaseFile, ClaimTerms>();

export function claimTermsOf(file: CaseFile): ClaimTerms {
  return (
    unsaved.get(file) ?? {
      shortfall: shortfallTermsSchema.safeParse(file.get('shortfall')).data ?? parseShortfallTerms(),
      comparison: comparisonTermsSchema.safeParse(file.get('comparison')).data ?? parseComparisonTerms(),
    }
  );
}

export function saveClaimTerms(file: CaseFile, changes: Partial<ClaimTerms>): void {
  if (file.readOnly) unsaved.set(file, { ...claimTermsOf(file), ...changes });
  else for (const [key, terms] of Object.entries(changes)) file.set(key, terms);
}
