import * as z from 'zod';
import { message, type Message } from '../text/message.ts';
import { compareText } from '../text/strings.ts';
import type { Connection } from './connection.ts';

/** What the user may say of a delivery. */
export const deliveryNamingSchema = z.strictObject({
  name: z.string().trim().min(1).max(200).nullable().optional(),
  date: z.iso.date().nullable().optional(),
});
export type DeliveryNaming = z.output<typeof deliveryNamingSchema>;

/** The files that were added together. Its order is part of the data, and its name and date are not. */
export interface Delivery {
  id: number;
  /** From 1, without gaps: a later delivery replaces what an earlier one says of the same work. 0 for a check. */
  order: number;
  name: string | null;
  /** YYYY-MM-DD: the user's word, or else the day on which it was added. */
  date: string;
  /** Its name, or else "delivery 2". */
  label: Message;
  /** Whether its files are kept only to check the others against, as members' own records are. */
  isCheck: boolean;
}

interface DeliveryRow {
  id: number;
  is_check: number;
  added_on: string;
  name: string | null;
  date: string | null;
}

/** Formats 1 and 2 gave no file precedence over another, so all the files of such a case are one delivery. */
export const FIRST_DELIVERY = 1;

function deliveryRows(connection: Connection): DeliveryRow[] {
  if (connection.format >= 3) return connection.select('deliveries', '*', 'ORDER BY id');
  return connection.all(
    `SELECT ${FIRST_DELIVERY} AS id, 0 AS is_check, substr(max(imported_at), 1, 10) AS added_on, NULL AS name, NULL AS date
     FROM sources HAVING count(*) > 0`,
  );
}

/** In the order of adding, except that those which the user has dated follow their dates among themselves. */
function inOrder(rows: DeliveryRow[]): DeliveryRow[] {
  const dated = rows.filter(({ date }) => date !== null).sort((a, b) => compareText(a.date ?? '', b.date ?? ''));
  let next = 0;
  return rows.map((row) => (row.date === null ? row : dated[next++]));
}

function deliveryFrom({ id, is_check, added_on, name, date }: DeliveryRow, order: number): Delivery {
  const label = name === null ? message('case.delivery', { order }) : message('case.named-delivery', { name });
  return { id, order, name, date: date ?? added_on, label, isCheck: is_check !== 0 };
}

/** The earliest first, and then the checks. */
export function listDeliveries(connection: Connection): Delivery[] {
  const rows = deliveryRows(connection);
  return [
    ...inOrder(rows.filter((row) => !row.is_check)).map((row, position) => deliveryFrom(row, position + 1)),
    ...rows.filter((row) => row.is_check).map((row) => deliveryFrom(row, 0)),
  ];
}

/** The id of the delivery that has this name, or else of a new one. */
export function openDelivery(connection: Connection, naming: DeliveryNaming, isCheck: boolean): number {
  const known = listDeliveries(connection).find(
    (other) => naming.name && other.name === naming.name && other.isCheck === isCheck,
  );
  const id = known?.id ?? connection.nextId('deliveries');
  if (!known) connection.insert('deliveries', { id, is_check: Number(isCheck), added_on: today() });
  nameDelivery(connection, id, naming);
  return id;
}

export function nameDelivery(connection: Connection, id: number, { name, date }: DeliveryNaming): void {
  if (name !== undefined) connection.update('deliveries', id, { name });
  if (date !== undefined) connection.update('deliveries', id, { date });
}

export function dropEmptyDeliveries(connection: Connection): void {
  connection.run('DELETE FROM deliveries WHERE id NOT IN (SELECT delivery_id FROM sources)');
}

/** On the user's own clock. */
function today(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}
