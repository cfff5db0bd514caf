import { answerRequests, type HelperThread } from '../../common/helper-thread.ts';
import { diskFile } from '../files/input-file.ts';
import { OpenQuestionError } from '../question.ts';
import type { Question } from '../types.ts';
import { csvGrid } from './csv.ts';
import type { Block, Grid } from './grid.ts';

interface TextFile {
  name: string;
  path: string;
  size: number;
  codePage: string | undefined;
}

type Ending = { description: ReturnType<Grid['describe']>; sha256: string | undefined } | { question: Question };

/** A request that names a file starts to read it. That and each `null` after it are answered with the next block. */
export type ReadingThread = HelperThread<TextFile | null, IteratorResult<Block, Ending>>;

async function* read({ name, path, size, codePage }: TextFile): AsyncGenerator<Block, Ending> {
  const file = { ...diskFile(path, size), name };
  const grid = csvGrid(file, codePage);
  try {
    yield* grid.blocks();
  } catch (error) {
    if (error instanceof OpenQuestionError) return { question: error.question };
    throw error;
  }
  return { description: grid.describe(), sha256: file.hash?.known };
}

let reading: ReturnType<typeof read>;

answerRequests(
  (file: TextFile | null) => (file ? (reading = read(file)) : reading).next(),
  (next) => {
    if (next.done || Array.isArray(next.value.rows)) return [];
    const { firstCells, bounds, notations, values, offsets } = next.value.rows;
    return [firstCells, bounds, notations, values, offsets].map(({ buffer }) => buffer);
  },
);
