import { receiptOf, type History, type Offers, type Operation, type PurchaseAnswer } from '../history.js';
import { groupBy, placeOf, type EntryRow, type Rows } from './rows.js';
import { awardsFor, centsOf, costsOf, linesAfter, total } from './sum.js';

/** How a purchase stood after its sale or one of its returns, as the caller was told. */
export interface Stand extends Omit<PurchaseAnswer, 'total' | 'awards'> {
  operation: Operation;
  cents: number;
  /** The rule's, and then one for each of the shop's campaigns. */
  awards: number[];
  costs: number[];
  entry?: { id: string; amount: number };
  /** A recall left it so, and `operation` is that of the stand before. */
  isRecalled?: boolean;
}

export interface Sale {
  offers: Offers;
  sold: Stand;
  /** In order. Each lowers the total, but for a recall. */
  returns: Stand[];
}

const centsIn = (money: string): number => Math.round(Number(money) * 100);

function standOf(operation: Operation, { campaigns }: Offers): Stand {
  const { purchase, transaction } = receiptOf(operation) ?? {};
  const { total: money, awards: named, ...figures } = purchase as PurchaseAnswer;
  const awards = [null, ...campaigns.map(({ id }) => id)].map((id) =>
    total(named.filter(({ campaignId }) => campaignId === id).map(({ sparks }) => sparks)),
  );
  const costs = costsOf(awards, figures.sparks);
  return { ...figures, operation, cents: centsIn(money), awards, costs, entry: transaction ?? undefined };
}

/** A recall takes all the Sparks that are left, so it comes before the first return that leaves none. */
function insertRecall(sold: Stand, returns: Stand[], { id, amount }: EntryRow): void {
  const place = returns.filter(({ sparks }) => sparks > 0).length;
  returns.splice(place, 0, { ...(returns[place - 1] ?? sold), sparks: 0, entry: { id, amount }, isRecalled: true });
}

/** The accepted purchases, each with its accepted returns and any recall. */
export function salesOf({ operations, offers: all }: History, { entries }: Rows): Sale[] {
  const recalled = new Map(entries.filter(({ recallId }) => recallId).map((entry) => [entry.originalId, entry]));
  const accepted = groupBy(
    operations.filter(({ acceptances }) => acceptances.length > 0),
    ({ kind, target }) => (kind === 'return' ? `return ${target}` : kind),
  );
  const answered = (accepted.get('purchase') ?? []).filter((operation) => receiptOf(operation)?.purchase);
  return answered.map((operation) => {
    const offers = all.find(({ clientId }) => clientId === operation.clientId) as Offers;
    const sold = standOf(operation, offers);
    const returns = (accepted.get(`return ${sold.id}`) ?? []).map((each) => standOf(each, offers));
    returns.sort((a, b) => b.cents - a.cents);
    const recall = recalled.get(sold.id);
    if (recall) insertRecall(sold, returns, recall);
    for (const [index, stand] of returns.entries())
      stand.costs = costsOf(stand.awards, stand.sparks, (returns[index - 1] ?? sold).costs);
    return { offers, sold, returns };
  });
}

/** Each accepted purchase and return is there once and as it was answered, and no other is. Their entries are checked with all others. */
export function* checkPurchases(history: History, rows: Rows): Generator<string, void> {
  const { purchases, returns: returnRows } = rows;
  const unclaimed = new Map(purchases.map((row) => [row.id, row]));
  const unclaimedReturns = groupBy(returnRows, ({ purchaseId }) => purchaseId);
  for (const { sold, returns } of salesOf(history, rows)) {
    const { key, memberId, clientId, reference } = sold.operation;
    const row = unclaimed.get(sold.id);
    unclaimed.delete(sold.id);
    if (!row) {
      yield `The purchase ${key} has no record of its own.`;
      continue;
    }
    const asked = [memberId, clientId, reference, placeOf(sold.operation), sold.cents, sold.sparks];
    const stored = [row.memberId, row.clientId, row.reference, placeOf(row), centsIn(row.total), row.sparks];
    if (stored.join() !== asked.join())
      yield `The purchase ${key} is recorded as ${stored.join()}, not ${asked.join()}.`;
    const { sparks } = returns.at(-1) ?? sold;
    if (row.sparksLeft !== sparks)
      yield `The purchase ${key} stands at ${row.sparksLeft}, where its returns leave ${sparks}.`;

    const answered = returns
      .filter(({ isRecalled }) => !isRecalled)
      .map(({ operation, entry }) => `${operation.reference} ${-(entry?.amount ?? 0)}`)
      .sort();
    const found = (unclaimedReturns.get(sold.id) ?? []).map((each) => `${each.reference} ${each.sparks}`).sort();
    unclaimedReturns.delete(sold.id);
    if (found.join() !== answered.join())
      yield `The purchase ${key} has the returns [${found.join()}], not [${answered.join()}].`;
  }
  for (const id of new Set([...unclaimed.keys(), ...unclaimedReturns.keys()])) yield `Nobody made the purchase ${id}.`;
}

/** Does each sum again. An award that depends on the past may be less, and `checkCampaigns` says by how much. */
export function* checkSums(history: History, rows: Rows): Generator<string, void> {
  for (const sale of salesOf(history, rows)) {
    const { offers, sold } = sale;
    const { key } = sold.operation;
    yield* checkAwards(offers, sold);
    if (sold.sparks + sold.clipped !== total(sold.awards) || sold.sparks !== (sold.entry?.amount ?? 0))
      yield `The purchase ${key} did not earn its awards less what was clipped.`;
    else if (sold.entry && sold.entry.id !== sold.id) yield `The purchase ${key} does not have its earn's ID.`;
    yield* checkReturns(sale);
  }
  for (const quote of history.operations.filter(({ kind, acceptances }) => kind === 'quote' && acceptances[0])) {
    const offers = history.offers.find(({ clientId }) => clientId === quote.clientId) as Offers;
    yield* checkAwards(offers, standOf(quote, offers));
  }
}

function* checkAwards(offers: Offers, { operation, cents, awards }: Stand): Generator<string, void, undefined> {
  const { kind, key, lines = [] } = operation;
  const most = awardsFor(offers, lines);
  const isRight = (award: number, index: number): boolean => {
    const { budget, perMemberLimit, everyNthPurchase } = offers.campaigns[index - 1] ?? {};
    if (budget !== undefined) return award <= (most[index] ?? 0);
    return award === most[index] || (award === 0 && (perMemberLimit ?? everyNthPurchase) !== undefined);
  };
  if (cents !== centsOf(lines) || !awards.every(isRight))
    yield `The ${kind} ${key} was awarded [${awards.join()}] for ${cents}, not [${most.join()}] for ${centsOf(lines)}.`;
}

function* checkReturns({ offers, sold, returns }: Sale): Generator<string, void, undefined> {
  let [lines, had] = [sold.operation.lines ?? [], sold.sparks];
  for (const { operation, cents, awards, sparks, entry, isRecalled } of returns) {
    if (isRecalled) {
      if (entry?.amount !== -had) yield `The recall of the purchase ${sold.operation.key} did not take back ${had}.`;
      had = 0;
      continue;
    }
    const kept = centsOf(lines) > 0 && linesAfter(lines, operation.lines);
    if (!kept) return yield `The return ${operation.key} is of more than was left.`;
    const due = awardsFor(offers, kept).map((award, index) => Math.min(award, sold.awards[index] ?? 0));
    const keeps = Math.min(had, total(due));
    if (cents !== centsOf(kept) || awards.join() !== due.join() || sparks !== keeps)
      yield `The return ${operation.key} left ${sparks} of [${awards.join()}] for ${cents}, not ${keeps} of [${due.join()}] for ${centsOf(kept)}.`;
    else if ((entry?.amount ?? 0) !== keeps - had)
      yield `The return ${operation.key} did not take back ${had - keeps}.`;
    [lines, had] = [kept, sparks];
  }
}
