import { readFileSync, statSync } from 'node:fs';
import { explainFileError, InputError } from '../common/errors.ts';
import { message } from '../text/message.ts';
import { distinct } from '../tables/distinct.ts';
import {
  type ImportOptions,
  type ImportRequest,
  type Inspection,
  mergeOptions,
  type SavedMapping,
  savedMappingSchema,
} from './types.ts';
import { parseWith } from '../common/parse-with.ts';

const LARGEST_MAPPING_BYTES = 2 ** 20;

/** What was chosen and worked out for some files, as a file that the window and the command line both read. */
export function mappingFileText(entries: { inspection: Pick<Inspection, 'parts'>; options: ImportOptions }[]): string {
  const tables = entries.flatMap(({ inspection, options }) =>
    inspection.parts.flatMap(({ role, settled, isSkipped }) =>
      role && !isSkipped ? [{ role, options: { ...mergeOptions(options, settled), parts: undefined } }] : [],
    ),
  );
  const mapping: SavedMapping = { fairclearMapping: 1, tables: distinct(tables) };
  return `${JSON.stringify(mapping, null, 2)}\n`;
}

export function readMappingFile(path: string): SavedMapping {
  let content: unknown;
  try {
    const stats = statSync(path);
    const isPlausible = stats.isFile() && stats.size <= LARGEST_MAPPING_BYTES;
    content = isPlausible ? JSON.parse(readFileSync(path, 'utf8').replace(/^\ufeff/, '')) : null;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw explainFileError(error, 'read', path);
  }
  if (typeof content !== 'object' || content === null || !('fairclearMapping' in content)) {
    throw new InputError(message('import.not-a-mapping', { file: path }));
  }
  return parseWith(savedMappingSchema, content, path);
}

export function applyMapping(request: ImportRequest, mapping: SavedMapping): ImportRequest {
  return { ...request, mapping };
}
