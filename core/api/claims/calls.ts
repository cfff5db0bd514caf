import { zipSync } from 'fflate';
import * as z from 'zod';
import { changeIn, shortfallIn } from '../../case/claims.ts';
import { saveClaimTerms } from '../../case/claims-terms.ts';
import { statementFiles, statementNames, workbookFile } from '../../case/claims-exports.ts';
import { readPriceIndex } from '../../case/claims-prices.ts';
import { readTermsFile, termsFileOf } from '../../case/claims-terms-file.ts';
import { rulesOf } from '../../claims/shortfall/driver.ts';
import { gridOf } from '../../claims/shortfall/grid.ts';
import { periodRecords } from '../../claims/shortfall/period-records.ts';
import type { Shortfall } from '../../claims/shortfall/types.ts';
import { comparisonTermsSchema, parseShortfallTerms, shortfallTermsSchema } from '../../claims/parse-terms.ts';
import type { ShortfallTerms } from '../../claims/terms.ts';
import { InputError } from '../../common/errors.ts';
import { findLanguage } from '../../common/languages.ts';
import type { LoadedLog } from '../../log/load.ts';
import { ENGLISH, fileNameIn, type Language } from '../../text/language.ts';
import { message } from '../../text/message.ts';
import { type Words, wordsIn } from '../../text/words.ts';
import { call, type Context, fileCall, handle, shortText } from '../declare.ts';

/** The page names the terms that it shows, so that what it saves can never rest on others. */
const underTerms = z.strictObject({ terms: shortfallTermsSchema });
const inLanguage = underTerms.extend({ language: shortText });
const name = z.string().max(100_000);
const member = { id: name, platform: name.nullable() };
/** The earliest date that a zip can hold. A fixed one gives the same bytes each time. */
const ZIP_DATE = '1980-01-02T00:00';

function logIn({ workspace: { current }, progress }: Context): LoadedLog {
  return current.log(current.settings, progress);
}

function shortfallUnder(terms: ShortfallTerms, { workspace: { current }, progress }: Context): Shortfall {
  return shortfallIn(current, current.settings, parseShortfallTerms(terms), progress);
}

function languageOf(code: string): Language {
  return findLanguage(code) ?? ENGLISH;
}

function wordsOf(code: string): Words {
  return wordsIn({ language: languageOf(code), surface: 'window' });
}

function statements(
  { terms, language }: z.output<typeof inLanguage>,
  context: Context,
  isWanted?: Parameters<typeof statementFiles>[1]['isWanted'],
): ReturnType<typeof statementFiles> {
  const { workspace, progress } = context;
  const about = { account: logIn(context).account, details: workspace.current.details };
  return statementFiles(shortfallUnder(terms, context), { ...about, words: wordsOf(language), progress, isWanted });
}

export const CLAIMS_CALLS = {
  saveClaimTerms: call({
    given: z.strictObject({ shortfall: shortfallTermsSchema.optional(), comparison: comparisonTermsSchema.optional() }),
    cancellable: false,
    run({ shortfall, comparison }, { workspace: { current } }) {
      if (shortfall) saveClaimTerms(current.file, { shortfall: parseShortfallTerms(shortfall) });
      if (comparison) saveClaimTerms(current.file, { comparison });
      return current.state();
    },
  }),

  readTermsFile: call({
    given: z.strictObject({ file: handle }),
    run: ({ file }, { pathOf }) => readTermsFile(pathOf(file)),
  }),

  saveTermsFile: fileCall({
    given: underTerms,
    fileName: (_, { workspace }) => workspace.nameAfterCase('terms.json'),
    content: ({ terms }) => termsFileOf(parseShortfallTerms(terms)),
  }),

  shortfallGrid: call({
    given: underTerms,
    run: ({ terms }, context) => gridOf(shortfallUnder(terms, context)),
  }),

  /** One cell of the grid, with the trips and hours behind it. */
  shortfallPeriod: call({
    given: underTerms.extend({ ...member, start: z.iso.date(), end: z.iso.date() }),
    run({ id, platform, terms, ...days }, context) {
      const log = logIn(context).ownRecords;
      const driver = log.drivers.ids.indexOf(id);
      if (driver === -1) throw new InputError(message('claims.unknown-driver', { id }));
      const rules = rulesOf(log, context.workspace.current.settings, parseShortfallTerms(terms));
      return periodRecords(rules, driver, platform, days);
    },
  }),

  saveShortfallWorkbook: fileCall({
    given: inLanguage,
    fileName: (_, { workspace }) => workspace.nameAfterCase('confidential sums owed.xlsx'),
    content: ({ terms, language }, context) =>
      workbookFile(shortfallUnder(terms, context), logIn(context).account, wordsOf(language), context.progress),
  }),

  saveStatements: fileCall({
    given: inLanguage,
    fileName: ({ language }, { workspace }) =>
      workspace.nameAfterCase(fileNameIn(languageOf(language).code, 'confidential statements.zip')),
    // A PDF is compressed already.
    content: async (given, context) =>
      zipSync(Object.fromEntries(await statements(given, context)), { level: 0, mtime: ZIP_DATE }),
  }),

  saveStatement: fileCall({
    given: inLanguage.extend(member),
    fileName: (given) => statementNames([given])[0],
    async content({ id, platform, ...given }, context) {
      const found = await statements(given, context, (own) => own.id === id && own.platform === platform);
      if (found.length === 0) throw new InputError(message('claims.unknown-driver', { id }));
      return found[0][1];
    },
  }),

  readPriceIndex: call({
    given: z.strictObject({ file: handle }),
    run: ({ file }, { pathOf }) => readPriceIndex(pathOf(file)),
  }),

  payChange: call({
    given: comparisonTermsSchema,
    run: (terms, { workspace: { current }, progress }) => changeIn(current, current.settings, terms, progress),
  }),
};
