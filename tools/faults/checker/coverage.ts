import type { History, Kind, Operation, Way } from '../history.js';
import type { EntryRow, Rows } from './rows.js';

/** The ways in which each kind of write must have been accepted in a run. */
export const WAYS: Record<Kind, Way[]> = {
  earn: ['partner', 'till', 'batch', 'page'],
  purchase: ['partner', 'till', 'batch', 'page'],
  quote: ['partner', 'till'],
  return: ['partner', 'till'],
  reversal: ['partner', 'till', 'staff'],
  spend: ['token'],
  refund: ['partner', 'till', 'staff'],
  till_code: ['partner', 'till'],
  shown_code: ['ussd'],
  hold: ['token', 'partner', 'till'],
  capture: ['partner', 'till'],
  release: ['partner', 'till'],
  payment: ['page'],
  redeem: ['token', 'ussd'],
  use_voucher: ['partner', 'till'],
  cancel_voucher: ['partner', 'till', 'staff'],
  transfer: ['token', 'ussd'],
  enrolment: ['partner', 'till'],
  join: ['partner', 'till'],
  bonus: ['staff'],
  bonus_undo: ['staff'],
  adjustment: ['staff'],
  adjustment_undo: ['staff'],
  credit: ['staff'],
  recall: ['staff'],
  top_up: ['staff'],
  budget_reduction: ['staff'],
  merge: ['staff'],
  suspend: ['staff'],
  unsuspend: ['staff'],
  import: ['file'],
  opening_balance: ['file'],
};

/** The entries that the service's jobs must have made in a run. */
export const JOB_ENTRIES: Record<string, (entry: EntryRow) => boolean> = {
  expiry: ({ operation }) => operation === 'expiry',
  automatic_bonus: ({ operation }) => operation === 'automatic_bonus',
  automatic_bonus_undo: ({ operation }) => operation === 'automatic_bonus_undo',
  lapse_voucher: ({ eventType }) => eventType === 'voucher_expired',
  recall_reversal: ({ recallId }) => Boolean(recallId),
};

export interface Count {
  kind: Kind;
  way: Way;
  sent: number;
  accepted: number;
}

export function countsOf(operations: Operation[]): Count[] {
  const counts = new Map<Kind, Count[]>();
  for (const [kind, ways] of Object.entries(WAYS) as [Kind, Way[]][])
    counts.set(
      kind,
      ways.map((way) => ({ kind, way, sent: 0, accepted: 0 })),
    );
  for (const { kind, way, acceptances } of operations) {
    const count = counts.get(kind)?.find((each) => each.way === way);
    if (!count) throw new Error(`A ${kind} by ${way} is not among the ways that a run must cover.`);
    count.sent += 1;
    count.accepted += Math.min(1, acceptances.length);
  }
  return [...counts.values()].flat();
}

/** A run proves nothing of a write that it never made. */
export function* checkCoverage({ operations }: History): Generator<string, void> {
  for (const { kind, way, sent, accepted } of countsOf(operations))
    if (accepted === 0) yield `No ${kind} by ${way} was ever ${sent === 0 ? 'sent' : 'accepted'}.`;
}

export function* checkJobsRan(_: History, { entries }: Rows): Generator<string, void> {
  for (const [name, isOne] of Object.entries(JOB_ENTRIES))
    if (!entries.some(isOne)) yield `No job ever made an entry of the kind ${name}.`;
}
