/** The terms as a JSON file, so that a union writes its law's rules once. */
import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { evaluate, type MemberNode, parse, type ValueNode } from '@humanwhocodes/momoa';
import type * as z from 'zod';
import { conflictIn, parseShortfallTerms, shortfallTermsSchema } from '../claims/parse-terms.ts';
import type { ShortfallTerms } from '../claims/terms.ts';
import { explainFileError, InputError } from '../common/errors.ts';
import { type Message, message } from '../text/message.ts';

const MOST_BYTES = 200_000;
/** The parser recurses, and the most amounts that terms may hold need half of this. */
const MOST_BRACKETS = 2000;

type Path = (string | number)[];

export function termsFileOf(terms: ShortfallTerms): Uint8Array {
  return new TextEncoder().encode(`${JSON.stringify(terms, null, 2)}\n`);
}

function faultOf(issue: z.core.$ZodIssue): { path: Path; fault: Message } {
  const path = issue.path as Path;
  if (issue.code === 'unrecognized_keys') {
    const fault = message('claims.terms-unknown', {
      fields: Object.keys(shortfallTermsSchema.shape),
      depth: path.length,
    });
    return { path: [...path, issue.keys[0]], fault };
  }
  if (issue.code === 'invalid_value') return { path, fault: message('claims.terms-choice', { choices: issue.values }) };
  const field = typeof path.at(-1) === 'number' ? 'datedAmount' : (path.at(-1) ?? 'terms');
  return { path, fault: message('claims.terms-expected', { field }) };
}

function treeOf(file: string, text: string): ValueNode {
  if (text.split(/[[{]/).length > MOST_BRACKETS) throw new InputError(message('claims.terms-too-large', { file }));
  try {
    return parse(text, { mode: 'jsonc', allowTrailingCommas: true }).body;
  } catch (error) {
    const { line = 1 } = error as { line?: number };
    throw new InputError(
      message('claims.terms-not-json', { file, line, text: (text.split('\n')[line - 1] ?? '').trim() }),
    );
  }
}

function membersOf(node: ValueNode): MemberNode[] {
  return node.type === 'Object' ? node.members : [];
}

/** Of a field that is missing, that of what should hold it. */
function lineOf(node: ValueNode, [first, ...rest]: Path): number {
  const parts = node.type === 'Array' ? node.elements : membersOf(node);
  const part = parts.findLast((one, position) => (one.type === 'Member' ? evaluate(one.name) : position) === first);
  return part ? lineOf(part.value, rest) : node.loc.start.line;
}

/** Every fault names the line and the field. */
export function parseTermsFile(file: string, text: string): ShortfallTerms {
  const tree = treeOf(file, text);
  const refusal = ({ path, fault }: { path: Path; fault: Message }): InputError => {
    const field = path.filter((part) => typeof part === 'string').join('.') || 'terms';
    return new InputError(message('claims.terms-field', { file, line: lineOf(tree, path), field, fault }));
  };
  const fields = membersOf(tree).map(({ name }) => evaluate(name) as string);
  const twice = fields.find((field, position) => fields.indexOf(field) < position);
  if (twice !== undefined) throw refusal({ path: [twice], fault: message('claims.terms-twice') });
  const { data, error } = shortfallTermsSchema.safeParse(evaluate(tree));
  if (error) throw refusal(faultOf(error.issues[0]));
  const conflict = conflictIn(data);
  if (conflict) throw refusal(conflict);
  return parseShortfallTerms(data);
}

export async function readTermsFile(path: string): Promise<ShortfallTerms> {
  const file = basename(path);
  try {
    if ((await stat(path)).size > MOST_BYTES) throw new InputError(message('claims.terms-too-large', { file }));
    return parseTermsFile(file, new TextDecoder().decode(await readFile(path)));
  } catch (error) {
    throw explainFileError(error, 'read', path);
  }
}
