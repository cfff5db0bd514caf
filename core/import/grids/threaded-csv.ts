import type { InputFile } from '../files/input-file.ts';
import { OpenQuestionError } from '../question.ts';
import { csvGrid } from './csv.ts';
import type { Grid } from './grid.ts';

/** Enough to keep the thread at work while a batch is being stored. */
const BLOCKS_AHEAD = 48;

/** A text file on disk. Given a thread, it leaves the reading, hashing, decoding and splitting to that. */
export function threadedCsvGrid(file: InputFile, codePage: string | undefined): Grid {
  const grid = csvGrid(file, codePage);
  let fromThread: ReturnType<Grid['describe']> | null = null;
  return {
    ...grid,
    async *blocks(thread) {
      fromThread = null;
      if (!thread) return yield* grid.blocks();
      const asked = [thread.ask({ name: file.name, path: file.path, size: file.size, codePage })];
      for (;;) {
        while (asked.length <= BLOCKS_AHEAD) asked.push(thread.ask(null));
        const next = await asked.splice(0, 1)[0];
        if (!next.done) yield next.value;
        else if ('question' in next.value) throw new OpenQuestionError(next.value.question);
        else {
          fromThread = next.value.description;
          if (file.hash) file.hash.known ??= next.value.sha256;
          return;
        }
      }
    },
    describe: () => fromThread ?? grid.describe(),
  };
}
