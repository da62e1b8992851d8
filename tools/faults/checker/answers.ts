import { PAGE_CASHIER, receiptOf, type History, type Kind, type Operation } from '../history.js';
import { groupBy, type EntryRow, type HoldRow, type Rows } from './rows.js';

const TAKES_SPARKS = [
  'spend',
  'capture',
  'redeem',
  'reversal',
  'return',
  'adjustment',
  'budget_reduction',
  'transfer',
  'bonus_undo',
];
const CORRECTIONS = ['reversal', 'refund', 'bonus_undo', 'adjustment_undo'];
export const STORED_AS: Partial<Record<Kind, string>> = {
  capture: 'spend',
  import: 'earn',
  credit: 'earn',
  purchase: 'earn',
  return: 'reversal',
  budget_reduction: 'top_up',
  redeem: 'spend',
  cancel_voucher: 'refund',
  transfer: 'transfer_out',
};
/** These make no entry that names them, and the checks of their own subjects look for what they do. */
const CHECKED_ELSEWHERE: Kind[] = [
  'release',
  'use_voucher',
  'enrolment',
  'join',
  'quote',
  'shown_code',
  'payment',
  'recall',
  'opening_balance',
];
const UNANSWERED = ['expiry', 'transfer_in', 'import', 'automatic_bonus', 'automatic_bonus_undo'];

/** No answer names these entries, and the checks of their own subjects account for each. */
const isUnanswered = ({ operation, eventType, recallId, cashier }: EntryRow): boolean =>
  UNANSWERED.includes(operation) ||
  (operation === 'reversal' && Boolean(recallId)) ||
  (operation === 'refund' && eventType === 'voucher_expired') ||
  (operation === 'spend' && cashier === PAGE_CASHIER);

/** What the clients' writes made, under the key of the write that each row claims to come from. */
export function rowsByKey(
  { operations, startedMs }: History,
  { entries, holds }: Rows,
): { entriesByKey: Map<string | null, EntryRow[]>; holdsByKey: Map<string, HoldRow[]> } {
  // A redemption, a purchase or a transfer takes no reason, so its entry is known by its answer. A voucher has its spend's ID.
  const answered = new Map(
    operations
      .filter(({ kind }) => kind === 'redeem' || kind === 'purchase' || kind === 'transfer')
      .map((each) => {
        const { transaction, voucher } = receiptOf(each) ?? {};
        return [(transaction ?? voucher)?.id, each.key];
      }),
  );
  const made = entries.filter((entry) => entry.createdMs >= startedMs && !isUnanswered(entry));
  return {
    entriesByKey: groupBy(made, (entry) => answered.get(entry.id) ?? markOf(entry)),
    holdsByKey: groupBy(
      holds.filter(({ cashier }) => cashier !== PAGE_CASHIER),
      ({ reason }) => reason,
    ),
  };
}

/** Every accepted write is there once and as it was asked, no refused one is, and nothing else is. */
export function* checkAnswers(history: History, rows: Rows): Generator<string, void> {
  const { entriesByKey, holdsByKey } = rowsByKey(history, rows);
  const merged = [...entriesByKey.values()].flat().filter(({ operation }) => operation === 'merge');
  const codesByMark = groupBy(
    rows.tillCodes.map(({ memberId, amount }) => `${memberId} ${amount}`),
    (mark) => mark,
  );

  for (const operation of history.operations) {
    const { kind, key, acceptances } = operation;
    if (kind === 'suspend' || kind === 'unsuspend') continue;
    if (operation.isRetracted) yield `The ${kind} ${key} was accepted, and then refused.`;
    if (kind !== 'merge' && new Set(acceptances).size > 1)
      yield `The ${kind} ${key} was accepted with different answers.`;
    if (CHECKED_ELSEWHERE.includes(kind) || receiptOf(operation)?.transaction === null) continue;

    const mark = kind === 'merge' ? `merge ${operation.target}` : key;
    const found =
      (kind === 'hold'
        ? holdsByKey.get(key)
        : kind === 'till_code'
          ? codesByMark.get(`${operation.memberId} ${operation.amount}`)
          : entriesByKey.get(mark)) ?? [];
    entriesByKey.delete(mark);
    holdsByKey.delete(key);
    const [first] = found;
    if (acceptances.length === 0 && found.length > 0) yield `The ${kind} ${key} was refused, but is there.`;
    else if (acceptances.length > 0 && found.length === 0) yield `The ${kind} ${key} was accepted, but is not there.`;
    else if (found.length > 1) yield `The ${kind} ${key} is there ${found.length} times.`;
    else if (typeof first === 'object' && kind !== 'merge' && !isAsAsked(operation, first))
      yield `The ${kind} ${key} is not as it was asked and answered.`;
  }

  if (merged.reduce((sum, { amount }) => sum + amount, 0) !== 0) yield 'Merges do not add up to nothing.';
  entriesByKey.delete('merged in');
  for (const { id } of [...entriesByKey.values(), ...holdsByKey.values()].flat()) yield `Nobody asked for ${id}.`;
}

function markOf({ operation, amount, memberId, reason, reference, cashier }: EntryRow): string | null {
  if (operation === 'merge') return amount < 0 ? `merge ${memberId}` : 'merged in';
  return operation === 'spend' || cashier === PAGE_CASHIER ? (reference ?? reason) : reason;
}

function isAsAsked(operation: Operation, row: EntryRow | HoldRow): boolean {
  const { kind, memberId = null, clientId = null, amount = Math.abs(row.amount), target, reference } = operation;
  const { transaction, hold } = receiptOf(operation) ?? {};
  if (row.memberId !== memberId) return false;
  if (!('operation' in row)) return row.id === hold?.id && row.amount === amount;
  const isAsAnswered =
    !transaction ||
    (transaction.id === row.id && transaction.amount === row.amount && transaction.balanceAfter === row.balanceAfter);
  return (
    isAsAnswered &&
    row.operation === (STORED_AS[kind] ?? kind) &&
    row.clientId === clientId &&
    row.amount === (TAKES_SPARKS.includes(kind) ? -amount : amount) &&
    row.originalId === (CORRECTIONS.includes(row.operation) ? target : null) &&
    (reference === undefined || row.reference === reference)
  );
}
