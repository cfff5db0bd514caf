import type { Field } from '../../tables/fields.ts';
import { type Role, TABLES } from '../../tables/kinds.ts';
import type { Cell } from '../grids/grid.ts';
import { headerKey } from './headers.ts';

/** Which of a field's choices a cell stands for, by the table's declared `meanings`. */
export function meaningOf(role: Role, field: Field, cell: Cell): string | null {
  const key = headerKey(String(cell).replace(/^([01])[.,]0+$/, '$1'));
  return TABLES[role].meanings?.[field]?.find(([, spelling]) => spelling.test(key))?.[0] ?? null;
}
