import { Refusal } from '../../../platform/refusal.js';
import { type Hold, isOpen, viewHold, type HoldResult } from '../holds/hold.js';
import type { ResultFormat } from '../idempotency/result-format.js';
import type { PartnerCommand } from '../operation.js';
import { BatchState } from '../state/batch-state.js';
import { MemberState } from '../state/member-state.js';
import { holdClosed } from './refusals.js';

/** A command about a hold that exists. If the hold was not found, `holdId` and `memberId` are empty. */
export interface HoldCommand<Name extends string = string> extends PartnerCommand<Name> {
  holdId: string;
}

export function holdOf({ memberId, holdId }: HoldCommand, state: BatchState): Hold | undefined {
  return state.member(memberId)?.holds.get(holdId);
}

export function checkHoldOpen(hold: Hold, nowMs: number): Refusal | undefined {
  return isOpen(hold, nowMs) ? undefined : holdClosed(viewHold(hold, nowMs));
}

/** Saves a new or changed hold, and gives the response for it. */
export function saveHold(hold: Hold, state: BatchState): HoldResult {
  state.saveHold(hold);
  return { hold: viewHold(hold, state.nowMs), balance: (state.member(hold.memberId) as MemberState).account.balance };
}

/** A retry shows the hold with the status that the first response gave it, whatever has become of it since. */
export function asHold(status: 'held' | 'released'): ResultFormat<HoldResult> {
  return {
    store: ({ hold, balance }) => ({ rowId: hold.id, details: balance }),
    restore({ hold }, balance) {
      if (!hold || (status === 'released' && hold.status !== status)) return undefined;
      return { hold: viewHold({ ...hold, status, entryId: null }, hold.createdAtMs), balance: balance as number };
    },
  };
}
