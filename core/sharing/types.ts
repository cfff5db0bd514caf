import type { AuditResult, Tradeoff } from '../audit/result.ts';
import type { Message } from '../common/messages/message.ts';
import type { Worded } from '../common/messages/words.ts';
import type { DataAccount, SourceAccount } from '../log/account/types.ts';

declare const madeForSharing: unique symbol;

/** Only `share.ts` makes one, and whatever writes a file to be passed on takes nothing else. */
export type Shareable<Value> = Value & { readonly [madeForSharing]: true };

export type SharedResult = Shareable<Worded<DisclosedResult & { sharing: Sharing }>>;
export type SharedTradeoff = Shareable<Worded<Tradeoff>>;

/** An audit's result with room for what sharing leaves out. The auditor's own result fits it too. */
export interface DisclosedResult extends Omit<AuditResult, 'data'> {
  data: DisclosedAccount;
  /** Set when anybody is left out. `overall` says whom the figures cover, and `groupings` what each grouping lacks. */
  withheld?: { overall: Message | null; groupings: (Message | null)[] };
  sharing?: Sharing;
}

export interface DisclosedAccount extends Omit<DataAccount, 'totals' | 'sources'> {
  totals: DataAccount['totals'] | null;
  sources: DisclosedSource[];
}

/** A file's size tells how many digits its figures have, and its rows how much a driver worked. */
export interface DisclosedSource extends Omit<SourceAccount, 'bytes' | 'rows'> {
  bytes: number | null;
  rows: number | null;
}

/** Whom a shared result covers. Every figure in it is about the drivers shown, and no others. */
export interface Sharing {
  shown: number;
  /** Drivers with too few hours to be measured, and measured drivers whom their groups would single out. */
  hidden: { fewHours: number; smallGroups: number };
}
