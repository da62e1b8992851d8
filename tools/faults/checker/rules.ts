import { receiptOf, type History } from '../history.js';
import { checkExpiryAges } from './expiry-ages.js';
import { groupBy, inPartnerOrder, type EntryRow, type Rows } from './rows.js';

const MAY_OVERDRAW = ['reversal', 'bonus_undo', 'automatic_bonus_undo'];

/** What a reversal gives back to the budget and the caps: as much as the balance before it covered. */
const coveredBy = ({ amount, balanceAfter }: EntryRow): number => Math.max(0, Math.min(-amount, balanceAfter - amount));

/** How much of its partner's budget, and of its member's caps, an entry uses. */
export const drawnBy = (entry: EntryRow): number =>
  entry.operation === 'earn' ? entry.amount : entry.operation === 'reversal' ? -coveredBy(entry) : 0;

/** Replays the books entry by entry, so that a rule that was broken only for a moment still shows. */
export function* checkRules(history: History, rows: Rows): Generator<string, void, undefined> {
  const byId = new Map(rows.entries.map((entry) => [entry.id, entry]));
  const byMember = groupBy(rows.entries, ({ memberId }) => memberId);
  const credits = history.operations.filter(({ kind }) => kind === 'credit');
  const excusedIds = new Set(credits.map((credit) => receiptOf(credit)?.transaction?.id));
  for (const [memberId, stored] of rows.balances) {
    const entries = byMember.get(memberId) ?? [];
    yield* checkBalance(memberId, entries, stored);
    yield* checkCaps(history, entries, byId, excusedIds);
  }
  const byPartner = groupBy(rows.entries, ({ clientId }) => clientId);
  for (const [clientId, stored] of rows.budgets) yield* checkBudget(clientId, byPartner.get(clientId) ?? [], stored);

  for (const [id, parts] of groupBy(rows.entries, ({ originalId }) => originalId)) {
    const taken = parts.reduce((sum, { amount }) => sum + Math.abs(amount), 0);
    if (id !== null && taken > Math.abs(byId.get(id)?.amount ?? 0))
      yield `More than all of ${id} was corrected or expired.`;
  }
  yield* checkExpiryAges(rows.entries);
}

function* checkBalance(memberId: string, entries: EntryRow[], stored: number): Generator<string, void, undefined> {
  let balance = 0;
  for (const [index, { id, number, operation, amount, balanceAfter }] of entries.entries()) {
    balance += amount;
    if (number !== index + 1 || balanceAfter !== balance)
      return yield `The entry ${id} does not follow from the one before.`;
    // Only taking back an earn or a bonus may leave a member below zero.
    if (amount < 0 && balance < 0 && !MAY_OVERDRAW.includes(operation))
      yield `The ${operation} ${id} overdrew its member.`;
  }
  if (balance !== stored) yield `The member ${memberId} has ${stored}, where their entries give ${balance}.`;
}

/** An earn that staff credit may pass a cap, and counts towards it afterwards. */
function* checkCaps(
  { shops, programme }: History,
  entries: EntryRow[],
  byId: Map<string, EntryRow>,
  excusedIds: Set<string | undefined>,
): Generator<string, void, undefined> {
  const earned = new Map<string, number>();
  for (const entry of entries) {
    const { day } = byId.get(entry.originalId ?? '') ?? entry;
    const shop = shops.find(({ clientId }) => clientId === entry.clientId);
    const caps: [string, number | undefined][] = [
      [`${day} at ${entry.clientId}`, shop?.dailyCap],
      [`${day.slice(0, 7)} at ${entry.clientId}`, shop?.monthlyCap],
      [day, programme.dailyCap],
      [day.slice(0, 7), programme.monthlyCap],
    ];
    for (const [name, cap = Infinity] of caps) {
      const total = (earned.get(name) ?? 0) + drawnBy(entry);
      earned.set(name, total);
      if (entry.operation === 'earn' && total > cap && !excusedIds.has(entry.id))
        yield `The earn ${entry.id} passed the cap for ${name}.`;
    }
  }
}

function* checkBudget(clientId: string, entries: EntryRow[], stored: number): Generator<string, void, undefined> {
  let budget = 0;
  for (const [index, entry] of inPartnerOrder(entries).entries()) {
    budget += entry.operation === 'top_up' ? entry.amount : -drawnBy(entry);
    if (entry.partnerNumber !== index + 1) return yield `The entries of ${clientId} have a gap before ${entry.id}.`;
    if (budget < 0) yield `The ${entry.operation} ${entry.id} overdrew the budget of ${clientId}.`;
  }
  if (budget !== stored) yield `The partner ${clientId} has ${stored}, where its entries give ${budget}.`;
}
