export { POOR_MATCH } from './glossary.ts';
