export type { RunOptions } from './simulation.ts';
