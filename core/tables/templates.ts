import { type Role, ROLES, TABLES } from './kinds.ts';

/** A blank CSV file for each kind of table that has a template. */
export function templates(): { role: Role; name: string; text: string }[] {
  return ROLES.flatMap((role) => {
    const { template } = TABLES[role];
    return template ? [{ role, name: `${role}.csv`, text: `${template.join(',')}\r\n` }] : [];
  });
}
