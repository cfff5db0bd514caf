import { InvalidArgumentError, Option, type Command } from 'commander';
import { parseDetails, type ReportDetails } from '../core/common/settings.ts';
import { type Language, LANGUAGE_CODES, languageOf } from '../core/report/languages/languages.ts';
import { jsonOption, type JsonFlag } from './output.ts';
import { given } from './settings-flags.ts';

export interface ReportFlags extends Partial<ReportDetails>, JsonFlag {
  pdf?: string;
}

export function languageOption(ofWhat: string): Option {
  const codes = LANGUAGE_CODES.join(', ');
  const parse = (code: string): Language => {
    const language = languageOf(code);
    if (!language) throw new InvalidArgumentError(`The languages are ${codes}.`);
    return language;
  };
  const help = `the language of ${ofWhat}: ${codes}. Translations are model-made and unreviewed`;
  return new Option('--language <code>', help).argParser(parse).default('en');
}

export function addReportOptions(command: Command): Command {
  return command
    .optionsGroup('The report:')
    .option('--pdf <file>', 'write the audit report')
    .option('--title <text>', "the report's title")
    .option('--organisation <text>', 'who made the audit')
    .option('--platform <text>', 'who was audited')
    .option('--notes <text>', 'your own remarks')
    .addOption(new Option('--paper <size>', 'the page size (default: A4)').choices(['A4', 'Letter']))
    .addOption(jsonOption());
}

export function detailsFrom(
  { title, organisation, platform, notes, paper }: ReportFlags,
  base: ReportDetails,
): ReportDetails {
  return parseDetails({ ...base, ...given({ title, organisation, platform, notes, paper }) });
}
