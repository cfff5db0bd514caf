import type { Field } from '../../tables/fields.ts';
import { fieldsOf, type Role, ROLES, TABLES } from '../../tables/kinds.ts';
import { COMMON_NAMES, type Tiers, words } from '../../tables/names.ts';
import { headerKey } from './headers.ts';

/** The field's own name, then the other headers that it goes by in this kind of table. */
export function synonymsOf(field: Field, role: Role): Tiers {
  return [[headerKey(field)], ...(TABLES[role].names[field] ?? COMMON_NAMES[field] ?? [])];
}

/** Every word that marks a row as a header. */
export const KNOWN_KEYS = new Set([
  ...ROLES.flatMap((role) => fieldsOf(role).flatMap((field) => synonymsOf(field, role).flat())),
  ...words('gender sex age ethnicity race nationality birthdate dateofbirth dob disability'),
]);
