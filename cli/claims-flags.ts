import { Command, InvalidArgumentError } from 'commander';
import * as z from 'zod';
import { isNews } from '../core/case/claims.ts';
import { claimTermsOf } from '../core/case/claims-terms.ts';
import type { OpenCase } from '../core/case/open-case.ts';
import { parseComparisonTerms, parseShortfallTerms } from '../core/claims/parse-terms.ts';
import type { ClaimTerms, DatedRate } from '../core/claims/terms.ts';
import { answerText, tableText } from '../core/documents/terminal.ts';
import type { Answer } from '../core/questions/common/question.ts';
import type { Table } from '../core/questions/common/table.ts';
import { type Message, message } from '../core/text/message.ts';
import { inWords, type Words } from '../core/text/words.ts';
import type { DataAccount } from '../core/log/account/types.ts';
import { addCaseOptions, type CaseFlags } from './case-flags.ts';
import { warn } from './exports.ts';

/** The audit's flags that choose the files, and the rows and pay that count. */
const SHARED_GROUPS = ['Files:', 'Reading the files:'];
const SHARED_FLAGS = [
  'hours',
  'tips',
  'from',
  'to',
  'market',
  'service',
  'implausible',
  'coverage',
  'answer',
  'organisation',
  'platform',
  'paper',
  'json',
];

/** Taken so that a script can give every command the same flags. They change no figure where they are not listed. */
const PASSED_OVER = ['seed', 'threads', 'no-replay', 'group-by', 'min-group', 'min-hours'];

/** Gives `command` the audit's flags for files, and those of its other flags that are named in `more`. */
export function addClaimOptions(command: Command, more: string[] = []): Command {
  command.argument('[files...]', 'the same as --trips');
  for (const option of addCaseOptions(new Command()).options) {
    const isWanted =
      SHARED_GROUPS.includes(option.helpGroupHeading ?? '') || [...SHARED_FLAGS, ...more].includes(option.name());
    if (isWanted) command.addOption(option);
    else if (PASSED_OVER.includes(option.name())) command.addOption(option.hideHelp());
  }
  return command;
}

/** The flags as the audit would have got them. */
export function caseFlagsOf(files: string[], flags: Omit<CaseFlags, 'hourlyFloor' | 'presolve'>): CaseFlags {
  const trips = [...files, ...(flags.trips ?? [])];
  return { ...flags, trips: trips.length > 0 ? trips : undefined, hourlyFloor: undefined, presolve: true };
}

/** A case keeps its terms when files are added, and flags change only what they name. */
export function keptTerms({ file }: OpenCase, { reset }: Pick<CaseFlags, 'reset'>): ClaimTerms {
  return reset ? { shortfall: parseShortfallTerms(), comparison: parseComparisonTerms() } : claimTermsOf(file);
}

export function parseDay(text: string): string {
  if (z.iso.date().safeParse(text).success) return text;
  throw new InvalidArgumentError('It must be a date such as 2026-03-31.');
}

export function parseDatedRate(text: string): DatedRate {
  const [, amount, from = null] = /^(\d+\.?\d*|\.\d+)(?:@(.*))?$/.exec(text.trim()) ?? [];
  if (amount === undefined || !(from === null || z.iso.date().safeParse(from).success)) {
    throw new InvalidArgumentError(
      'It must be an amount such as 12.21, or one with its first day, as in 12.21@2026-04-01.',
    );
  }
  return { amount: Number(amount), from };
}

/** Each once: the result's own, then whatever else was found in the files. */
export function tellClaimWarnings(own: Message[], { warnings }: DataAccount): void {
  const others = warnings.filter((warning) => isNews(warning, own));
  for (const warning of new Set([...own, ...others].map((one) => inWords(one)))) warn(warning);
}

export function describeClaim(
  words: Words,
  synthetic: boolean,
  answer: Answer,
  tables: (Table | null)[],
  closing: Message[],
): string {
  return [
    ...message.when(synthetic, 'command.synthetic').map(words.say),
    answerText(words, { ...answer, sentences: [...answer.sentences, ...(answer.details ?? [])] }),
    ...tables.flatMap((table) => (table ? tableText(words, table) : [])),
    ...closing.map(words.say),
  ].join('\n\n');
}
