import { notFound } from '../../../platform/refusal.js';
import type { EntryKind } from '../entry-kind.js';
import { AS_ENTRY } from '../idempotency/result-format.js';
import {
  type ProgrammeCommand,
  type Operation,
  byOperators,
  memberFingerprint,
  firstTransaction,
} from '../operation.js';
import { checkAvailable } from '../rules/eligibility.js';
import type { WriteResult } from '../transaction.js';

export interface ManualAdjustment extends ProgrammeCommand<'adjustment'> {
  /** Negative to take Sparks away. */
  amount: number;
}

export const ADJUSTMENT = {
  name: 'adjustment',
  owner: 'member',
  counterAccount: 'adjustment',
  total: 'adjusted',
  apiType: 'ADJUSTMENT',
  apiCause: 'manual',
  liabilityLine: 'adjusted',
  isCredit: true,
} as const satisfies EntryKind;

/** An operator corrects a balance, up or down. */
export const adjustment: Operation<ManualAdjustment, WriteResult, typeof ADJUSTMENT> = {
  name: 'adjustment',
  entryKinds: [ADJUSTMENT],
  caller: byOperators,
  accounts: ({ memberId }) => [{ memberId, openHolds: true }],
  fingerprint: memberFingerprint,

  check({ memberId, amount }, state) {
    const member = state.member(memberId);
    if (!member) return notFound('member');
    return amount < 0 ? checkAvailable(-amount, member, state.nowMs) : undefined;
  },

  movements: ({ memberId, amount, notes }, state) => [
    { kind: ADJUSTMENT, member: state.member(memberId), amount, notes },
  ],
  result: firstTransaction,
  stored: AS_ENTRY,
};
