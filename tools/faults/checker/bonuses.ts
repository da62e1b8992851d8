import { receiptOf, type Bonuses, type History } from '../history.js';
import { groupBy, type EntryRow, type Rows } from './rows.js';
import { total } from './sum.js';

/** A bonus that somebody is owed, if it fits the budget. */
interface Due {
  kind: string;
  memberId: string | undefined;
  /** Of a referral: the friend's first earn, and whether all of it has been reversed. */
  earnId?: string;
  isReversed?: boolean;
}

const markOf = ({ kind, memberId, earnId }: Omit<Due, 'earnId'> & { earnId?: string | null }): string =>
  `${kind} bonus of ${memberId}${earnId ? ` for ${earnId}` : ''}`;

const amountOf = (kind: string, { welcome, birthday, referral }: Bonuses): number =>
  ({ welcome, birthday })[kind] ?? referral;

/** Everybody else had earned before bonuses were switched on. */
function duesOf({ operations }: History, { entries, birthdayIds }: Rows, undone: (entry: EntryRow) => number): Due[] {
  const earns = groupBy(
    entries.filter(({ operation }) => operation === 'earn'),
    ({ memberId }) => memberId,
  );
  const dues: Due[] = birthdayIds.map((memberId) => ({ kind: 'birthday', memberId }));
  for (const join of operations.filter(({ kind }) => kind === 'join')) {
    const memberId = receiptOf(join)?.userId;
    const [first] = earns.get(memberId ?? '') ?? [];
    if (!first) continue;
    dues.push({ kind: 'welcome', memberId });
    const referral = { earnId: first.id, isReversed: undone(first) >= first.amount };
    if (join.target)
      dues.push({ kind: 'referred', memberId, ...referral }, { kind: 'referrer', memberId: join.target, ...referral });
  }
  return dues;
}

/** Each automatic bonus was due, and came once. One that did not come was counted as not fitting the budget. */
export function* checkBonuses(history: History, rows: Rows): Generator<string, void, undefined> {
  const corrections = groupBy(
    rows.entries.filter(({ operation }) => operation === 'reversal' || operation === 'automatic_bonus_undo'),
    ({ originalId }) => originalId,
  );
  const undone = ({ id }: EntryRow): number => total((corrections.get(id) ?? []).map(({ amount }) => -amount));
  const records = new Map(rows.bonuses.map((record) => [record.id, record]));
  const given = rows.entries.filter(({ operation }) => operation === 'automatic_bonus');
  const unclaimed = groupBy(given, ({ id, eventType, memberId }) =>
    markOf({ kind: eventType ?? '', memberId: memberId ?? '', earnId: records.get(id)?.earnId }),
  );

  const notGiven: Due[] = [];
  for (const due of duesOf(history, rows, undone)) {
    const [mark, amount] = [markOf(due), amountOf(due.kind, history.bonuses)];
    const [entry, ...more] = unclaimed.get(mark) ?? [];
    unclaimed.delete(mark);
    if (!entry) notGiven.push(due);
    else if (more.length > 0 || entry.amount !== amount) yield `The ${mark} did not come once, as ${amount}.`;
    else if (undone(entry) !== (due.isReversed ? amount : 0))
      yield `The ${mark} was taken back by ${undone(entry)}, though its earn ${due.isReversed ? 'is gone' : 'stands'}.`;
  }
  for (const mark of unclaimed.keys()) yield `The ${mark} was not due.`;

  for (const kind of ['welcome', 'birthday', 'referred', 'referrer']) {
    const own = notGiven.filter((due) => due.kind === kind);
    const missed = total(rows.bonusCosts.map((cost) => (cost.kind === kind ? cost.missed : 0)));
    // A referral whose earn was reversed before the job came to it is neither given nor counted.
    if (missed > own.length || missed < own.filter(({ isReversed }) => !isReversed).length)
      yield `${own.length} ${kind} bonuses did not come, and ${missed} are counted as not fitting the budget.`;
  }
  const byMonth = groupBy(given, ({ id }) => records.get(id)?.month);
  for (const month of new Set([...byMonth.keys(), ...rows.bonusCosts.map((cost) => cost.month)])) {
    const costs = rows.bonusCosts.filter((cost) => cost.month === month);
    yield* checkMonth(`The bonuses of ${month}`, history.bonuses, byMonth.get(month) ?? [], costs, undone);
  }
}

function* checkMonth(
  name: string,
  terms: Bonuses,
  given: EntryRow[],
  costs: Rows['bonusCosts'],
  undone: (entry: EntryRow) => number,
): Generator<string, void, undefined> {
  const paid = total(given.map(({ amount }) => amount));
  const [cost, stored] = [paid - total(given.map(undone)), total(costs.map(({ sparks }) => sparks))];
  const largest = Math.max(terms.welcome, terms.birthday, 2 * terms.referral);
  if (cost > terms.budget) yield `${name} cost ${cost}, past their budget of ${terms.budget}.`;
  if (cost !== stored) yield `${name} are counted as ${stored}, where their entries give ${cost}.`;
  if (costs.some(({ missed }) => missed > 0) && paid + largest <= terms.budget)
    yield `${name} always had room in their budget, yet some were held back.`;
}
