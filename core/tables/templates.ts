import { ROLES, TABLES } from './kinds.ts';

/** A blank CSV file for each kind of table that has a template. */
export function templates(): { name: string; text: string }[] {
  return ROLES.flatMap((role) => {
    const { template } = TABLES[role];
    return template ? [{ name: `${role}.csv`, text: `${template.join(',')}\r\n` }] : [];
  });
}
