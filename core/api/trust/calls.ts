import * as z from 'zod';
import { InputError } from '../../common/errors.ts';
import { importMembers } from '../../delivery/members/import.ts';
import type { Disagreement } from '../../delivery/types.ts';
import { OpenQuestionError } from '../../import/question.ts';
import { importOptionsSchema, mergeOptions } from '../../import/types.ts';
import { message } from '../../text/message.ts';
import { call, handle, nothing } from '../declare.ts';

const MOST_FILES = 20_000;
const MOST_ANSWERS = 100;

export const TRUST_CALLS = {
  /** Adds members' own files as a check, or gives the question that must be among the `answers` first. */
  addMembers: call({
    given: z.strictObject({
      files: z.array(z.strictObject({ handle })).min(1).max(MOST_FILES),
      answers: z.array(importOptionsSchema).max(MOST_ANSWERS),
    }),
    changesData: true,
    async run({ files, answers }, { workspace, pathOf, progress }) {
      const options = answers.reduce(mergeOptions, {});
      const requests = files.map((file) => ({ path: pathOf(file.handle), options }));
      const open = requests.find(({ path }) => workspace.holds(path));
      if (open) throw new InputError(message('session.import-of-open-case', { path: open.path }));
      try {
        await importMembers(workspace.current.file, requests, progress);
        return { state: workspace.current.state(), question: null };
      } catch (error) {
        if (!(error instanceof OpenQuestionError)) throw error;
        return { state: workspace.current.state(), question: error.question };
      }
    },
  }),

  removeMembers: call({
    given: nothing,
    changesData: true,
    cancellable: false,
    run(_, { workspace: { current } }) {
      current.file.removeSource(...current.file.members.sources().map(({ id }) => id));
      return current.state();
    },
  }),

  /** Apart from the findings, so that files which cannot be compared can still be removed. */
  countMembersFiles: call({
    given: nothing,
    run: (_, { workspace }) => workspace.current.file.members.sources().length,
  }),

  /** Who does not agree, and in what. It names members, and is for the user's eyes. */
  membersAtOdds: call({
    given: nothing,
    run(_, { workspace: { current }, progress }) {
      const { members } = current.log(current.settings, progress).examination();
      return members
        .filter(({ result }) => result !== 'agrees')
        .map(({ differences, ...finding }) => ({
          ...finding,
          kinds: [...new Set<Disagreement>(differences.map(({ kind }) => kind))],
        }));
    },
  }),
};
