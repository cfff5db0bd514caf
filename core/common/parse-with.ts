import type * as z from 'zod';
import { message, type Message } from '../text/message.ts';
import { InputError } from './errors.ts';

/** A `refine` names its fault by one of the cases of the message `setting.must-be`. */
function causeOf(issue: z.core.$ZodIssue): Message {
  switch (issue.code) {
    case 'too_small':
      return issue.origin === 'number' || issue.origin === 'int'
        ? message('setting.too-small', { least: Number(issue.minimum), isAllowed: issue.inclusive === true })
        : message('setting.must-be', { kind: 'filled' });
    case 'too_big':
      return message('setting.too-big', { most: Number(issue.maximum), of: issue.origin });
    case 'invalid_value':
      return message('setting.not-a-choice', { choices: issue.values.map(String) });
    case 'unrecognized_keys':
      return message('setting.unknown', { names: issue.keys });
    case 'invalid_type':
      return message('setting.must-be', { kind: issue.expected });
    case 'invalid_format':
      return message('setting.must-be', { kind: issue.format });
    default:
      return message('setting.must-be', { kind: issue.code === 'custom' ? issue.message : 'other' });
  }
}

/** Checks a value against a schema, and words the first fault for the user. `file` is where the value was written. */
export function parseWith<Schema extends z.ZodType>(schema: Schema, value: unknown, file?: string): z.output<Schema> {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  const path = issue.path.join('.') || null;
  throw new InputError(message('setting.unusable', { file: file ?? null, path, cause: causeOf(issue) }));
}
