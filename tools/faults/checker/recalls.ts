import { receiptOf, type History, type Operation } from '../history.js';
import { groupBy, placeOf, type EntryRow, type Rows } from './rows.js';
import { firstWhere, total } from './sum.js';

const takenBy = (reversals: EntryRow[]): number => total(reversals.map(({ amount }) => -amount));

/** Its earns are fixed when it is accepted: `upTo` is the last of the partner's entries that it may take. */
function earnsOf(recall: Operation, upTo: number, oldestFirst: EntryRow[]): EntryRow[] {
  const { memberId, target: tillId, period: { fromMs = 0, toMs = 0 } = {} } = recall;
  const [start, end] = [fromMs, toMs + 1].map((ms) => firstWhere(oldestFirst, ({ createdMs }) => createdMs >= ms));
  return oldestFirst
    .slice(start, end)
    .filter(
      (earn) =>
        (earn.partnerNumber ?? 0) <= upTo &&
        (tillId ?? earn.tillId) === earn.tillId &&
        (memberId ?? earn.memberId) === earn.memberId,
    );
}

/**
 * Each accepted recall ends, leaves nothing of its earns, touches no other, and reports what it took. `checkRules` finds an
 * earn that was taken back twice.
 */
export function* checkRecalls({ operations }: History, { entries, recalls }: Rows): Generator<string, void> {
  const earns = entries.filter(({ operation }) => operation === 'earn').sort((a, b) => a.createdMs - b.createdMs);
  const earnsByPartner = groupBy(earns, ({ clientId }) => clientId);
  const reversals = entries.filter(({ operation }) => operation === 'reversal');
  const byOriginal = groupBy(reversals, ({ originalId }) => originalId);
  const unclaimed = groupBy(reversals, ({ recallId }) => recallId ?? null);
  const unclaimedRows = new Map(recalls.map((row) => [row.id, row]));
  unclaimed.delete(null);

  for (const operation of operations) {
    const answer = operation.kind === 'recall' ? receiptOf(operation)?.recall : undefined;
    if (!answer) continue;
    const { key, clientId = null } = operation;
    const [row, own] = [unclaimedRows.get(answer.id), unclaimed.get(answer.id) ?? []];
    unclaimedRows.delete(answer.id);
    unclaimed.delete(answer.id);
    if (row?.status !== 'done') {
      yield `The recall ${key} was accepted, but is ${row?.status ?? 'not there'}.`;
      continue;
    }
    const due = new Map(
      earnsOf(operation, answer.upTo, earnsByPartner.get(clientId) ?? []).map((each) => [each.id, each]),
    );
    for (const { id, amount } of due.values()) {
      const left = amount - takenBy(byOriginal.get(id) ?? []);
      if (left > 0) yield `The recall ${key} left ${left} of the earn ${id}.`;
    }
    for (const reversal of own) {
      const earn = due.get(reversal.originalId ?? '');
      if (!earn) yield `The recall ${key} took ${reversal.originalId}, which is not one of its earns.`;
      else if (reversal.memberId !== earn.memberId || placeOf(reversal) !== placeOf({ branch: earn.branch }))
        yield `The recall ${key} did not reverse ${earn.id} from its member and at its branch.`;
    }
    const sparks = takenBy(own);
    if (row.earns !== own.length || row.sparks !== sparks)
      yield `The recall ${key} reports ${row.sparks} of ${row.earns} earns, but took ${sparks} of ${own.length}.`;
    if (sparks > answer.sparks) yield `The recall ${key} took ${sparks}, where it was to take ${answer.sparks}.`;
  }
  for (const id of new Set([...unclaimedRows.keys(), ...unclaimed.keys()])) yield `Nobody asked for the recall ${id}.`;
}
