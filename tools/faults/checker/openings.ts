import type { History } from '../history.js';
import { groupBy, type Rows } from './rows.js';

/** Each imported member has their opening balance once, however often their file was cut short and sent again. */
export function* checkOpenings({ operations }: History, { openings }: Rows): Generator<string, void> {
  const unclaimed = groupBy(openings, ({ phone }) => phone);
  for (const { kind, phone = '', amount, acceptances } of operations) {
    if (kind !== 'opening_balance' || acceptances.length === 0) continue;
    const amounts = (unclaimed.get(phone) ?? []).map((opening) => opening.amount).join();
    unclaimed.delete(phone);
    if (amounts !== String(amount)) yield `The opening balance of ${phone} is [${amounts}], not ${amount}.`;
  }
  for (const phone of unclaimed.keys()) yield `Nobody imported an opening balance for ${phone}.`;
}
