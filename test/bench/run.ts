import { cpus, totalmem } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { V8_FLAGS } from '../../core/common/v8-flags.ts';

setFlagsFromString(V8_FLAGS);

/** Each part prints its figures as Markdown and says whether its targets were met. */
const PARTS: Record<string, () => Promise<boolean>> = {
  solver: async () => (await import('./solver.ts')).run(),
  sample: async () => (await import('./scale.ts')).runSample(),
  experiments: async () => (await import('./experiments.ts')).run(),
  market: async () => (await import('./scale.ts')).runMarket(),
  million: async () => (await import('./scale.ts')).runMillion(),
  members: async () => (await import('./scale.ts')).runMembers(),
  'saved-case': async () => (await import('./scale.ts')).runSavedCase(),
  sealed: async () => (await import('./sealed.ts')).run(),
  claims: async () => (await import('./claims.ts')).run(),
  statements: async () => (await import('./statements.ts')).run(),
  match: async () => (await import('./match.ts')).run(),
  calibration: async () => (await import('./calibration.ts')).run(),
  attribution: async () => (await import('./attribution.ts')).run(),
  platforms: async () => (await import('./platforms.ts')).run(),
  deliveries: async () => (await import('./deliveries.ts')).run(),
  'ten-million': async () => (await import('./scale.ts')).runTenMillion(),
};
const USUAL = ['solver', 'sample', 'experiments', 'market', 'million', 'members', 'saved-case', 'sealed'];

const chosen = process.argv.length > 2 ? process.argv.slice(2) : USUAL;
if (!chosen.every((name) => Object.hasOwn(PARTS, name))) {
  console.error(
    `Usage: npm run bench -- [PART...]\nParts: ${Object.keys(PARTS).join(', ')}. Default: ${USUAL.join(', ')}.`,
  );
  process.exit(2);
}

console.log(
  `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}\n`,
);
const missed: string[] = [];
for (const name of chosen) {
  console.log(`## ${name}\n`);
  if (!(await PARTS[name]())) missed.push(name);
}
console.log(missed.length === 0 ? 'Every target was met.' : `Targets were missed in: ${missed.join(', ')}.`);
process.exitCode = missed.length === 0 ? 0 : 1;
