import { receiptOf, type History, type Operation, type Origin } from '../history.js';
import { rowsByKey, STORED_AS } from './answers.js';
import { groupBy, placeOf, type EntryRow, type Rows } from './rows.js';

/** Each entry and hold records where it was made, and by whom. */
export function* checkOrigins(history: History, rows: Rows): Generator<string, void> {
  const { entriesByKey, holdsByKey } = rowsByKey(history, rows);
  const byReceipt = new Map(
    history.operations.map((operation) => {
      const { transaction, hold, purchase } = receiptOf(operation) ?? {};
      const { kind } = operation;
      return [(kind === 'hold' ? hold : kind === 'purchase' ? purchase : transaction)?.id, operation];
    }),
  );
  for (const operation of history.operations) {
    const { kind, key, target } = operation;
    const [row] = (kind === 'hold' ? holdsByKey : entriesByKey).get(key) ?? [];
    const due = placeOf(originOf(operation, target === undefined ? undefined : byReceipt.get(target)));
    if (row && placeOf(row) !== due) yield `The ${kind} ${key} is recorded at ${placeOf(row)}, not ${due}.`;
  }
}

/** A correction or a capture that is made at no branch takes that of what it follows. A hold keeps no till. */
function originOf({ kind, branch, tillId, cashier }: Operation, earlier: Origin = {}): Origin {
  if (kind === 'hold') return { branch, cashier };
  const origin = { branch: branch ?? earlier.branch, tillId, cashier };
  const keepsCashier = kind === 'capture' && origin.branch === earlier.branch;
  return keepsCashier ? { ...origin, cashier: cashier ?? earlier.cashier } : origin;
}

type Use = Pick<EntryRow, 'clientId' | 'branch' | 'operation' | 'reference'>;

/** A reference is used once in a branch, and a key once at a till. Neither stands in the way of another branch or till. */
export function* checkReferences({ operations, startedMs }: History, rows: Rows): Generator<string, void> {
  const withoutEntry = (kept: Rows['purchases' | 'returns'], operation: string): Use[] =>
    kept.flatMap((row) => (row.sparks === 0 ? { ...row, operation } : []));
  const branchOfSale = new Map<string | undefined, Origin['branch']>(
    rows.purchases.map(({ id, branch }) => [id, branch]),
  );
  const uses = groupBy<Use, string>(
    [
      ...rows.entries.filter(({ reference, createdMs }) => reference && createdMs >= startedMs),
      ...withoutEntry(rows.purchases, 'earn'),
      ...withoutEntry(rows.returns, 'reversal'),
    ],
    ({ clientId, branch, operation, reference }) => `${clientId} ${branch ?? '-'} ${operation} ${reference}`,
  );
  for (const [name, { length }] of uses) {
    if (length > 1) yield `The reference ${name} is used ${length} times.`;
  }
  for (const { kind, key, refusal, clientId, branch, reference, target } of operations) {
    const use = `${clientId} ${branch ?? branchOfSale.get(target) ?? '-'} ${STORED_AS[kind] ?? kind} ${reference}`;
    if (refusal === 'idempotency_key_reused') yield `The ${kind} ${key} was refused for a key that was its own.`;
    // A credit is also refused for an earn that is only likely to be the same sale.
    if (refusal === 'duplicate_reference' && kind !== 'credit' && !uses.has(use))
      yield `The ${kind} ${key} was refused for a reference that its branch has not used.`;
  }
}
