import type { AttributeAccount, DataAccount } from '../log/account/types.ts';

/** Past this many values, an attribute makes groups too small to tell anything. */
const MOST_GROUPS = 60;

export function makesGroups({ distinct, values, kind }: AttributeAccount): boolean {
  return distinct >= 2 && values.length > 0 && distinct <= (kind === 'text' ? MOST_GROUPS : MOST_GROUPS / 5);
}

/** The attributes, with those that make good groups first. */
export function attributeNames(account: Pick<DataAccount, 'attributes'> | null): string[] {
  const attributes = account?.attributes ?? [];
  return [...attributes.filter(makesGroups), ...attributes.filter((one) => !makesGroups(one))].map(({ name }) => name);
}
