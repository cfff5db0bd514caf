import { InputError } from '../common/errors.ts';
import { withWords } from '../common/messages/words.ts';
import type { Question } from './types.ts';

/** The command line shows the message, and the window offers the question's choices. */
export class OpenQuestionError extends InputError {
  readonly question: Question;

  constructor(question: Question) {
    super(`${withWords(question.text)} Settle it with ${question.flags}.`);
    this.question = question;
  }
}
