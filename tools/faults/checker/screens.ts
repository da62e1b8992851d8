import { PAGE_CASHIER, receiptOf, type History, type Operation, type Receipt } from '../history.js';
import { groupBy, type Rows } from './rows.js';

/**
 * A page or a USSD screen names no row. This finds the row that each accepted write must have made, and gives the history
 * as if the API had answered. A write that has none keeps its own answer, and is then found missing.
 */
export function withRowsNamed(history: History, { entries, purchases }: Rows): History {
  const transfers = history.operations.filter(({ kind }) => kind === 'transfer');
  const namedIds = new Set(transfers.map((transfer) => receiptOf(transfer)?.transaction?.id));
  const debits = groupBy(
    entries.filter(({ id, operation }) => operation === 'transfer_out' && !namedIds.has(id)),
    ({ memberId, amount, balanceAfter }) => `${memberId} ${-amount} ${balanceAfter}`,
  );
  const onPages = (row: { cashier?: string | null }): boolean => row.cashier === PAGE_CASHIER;
  const sales = new Map(purchases.filter(onPages).map((row) => [row.reference, row]));
  const earns = new Map(entries.filter(onPages).map((entry) => [entry.id, entry]));

  const answerTo = (operation: Operation): Receipt | undefined => {
    const { kind, key, memberId, amount } = operation;
    if (kind === 'transfer')
      return { transaction: debits.get(`${memberId} ${amount} ${receiptOf(operation)?.balance}`)?.pop() };
    const sale = kind === 'purchase' ? sales.get(key) : undefined;
    return sale && { purchase: { ...sale, awards: sale.awards ?? [] }, transaction: earns.get(sale.id) ?? null };
  };
  const operations = history.operations.map((operation) => {
    const { way, acceptances } = operation;
    const answer = (way === 'page' || way === 'ussd') && acceptances.length > 0 && answerTo(operation);
    return answer ? { ...operation, acceptances: [JSON.stringify(answer)] } : operation;
  });
  return { ...history, operations };
}

/** Each payment that the cashier's page accepted is one spend, from one hold. The page numbers these itself, so alike ones are counted. */
export function* checkPayments({ operations }: History, { entries, holds }: Rows): Generator<string, void> {
  const accepted = operations.filter(({ kind, acceptances }) => kind === 'payment' && acceptances.length > 0);
  const spends = entries.filter(({ operation, cashier }) => operation === 'spend' && cashier === PAGE_CASHIER);
  const captured = holds.filter(({ status, cashier }) => status === 'captured' && cashier === PAGE_CASHIER);
  const groups = [accepted, spends, captured].map((all: Partial<Rows['entries' | 'holds'][number] | Operation>[]) =>
    groupBy(all, ({ amount = 0, memberId, branch }) => `${Math.abs(amount)} by ${memberId} at ${branch}`),
  );
  for (const mark of new Set(groups.flatMap((group) => [...group.keys()]))) {
    const [told, spent, held] = groups.map((group) => group.get(mark)?.length ?? 0);
    if (told !== spent || told !== held)
      yield `The page accepted ${told} payments of ${mark}, but there are ${spent} spends and ${held} captured holds.`;
  }
}

/** A till code that a member shows places one hold at most, and for no more than they allowed. */
export function* checkShownCodes({ operations }: History): Generator<string, void> {
  const holds = groupBy(
    operations.filter(({ kind, acceptances }) => kind === 'hold' && acceptances.length > 0),
    ({ target }) => target,
  );
  for (const { key, amount: most = 0 } of operations.filter(({ kind }) => kind === 'shown_code')) {
    const own = holds.get(key) ?? [];
    if (own.length > 1) yield `The shown code ${key} placed ${own.length} holds.`;
    if (own.some(({ amount = 0 }) => amount > most)) yield `The shown code ${key} placed a hold of more than ${most}.`;
  }
}
