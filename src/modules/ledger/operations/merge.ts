import { notFound } from '../../../platform/refusal.js';
import type { EntryKind } from '../entry-kind.js';
import { asJson } from '../idempotency/result-format.js';
import { type ProgrammeCommand, type Operation, byOperators, memberBalance } from '../operation.js';
import { MemberState } from '../state/member-state.js';
import type { WriteResult } from '../transaction.js';

export interface Merge extends ProgrammeCommand<'merge'> {
  /** The account that is merged into `memberId`. */
  fromId: string;
}

const MERGE = {
  name: 'merge',
  owner: 'member',
  counterAccount: 'adjustment',
  total: 'adjusted',
  apiType: 'ADJUSTMENT',
  apiCause: 'merge',
  liabilityLine: null,
  isCredit: false,
} as const satisfies EntryKind;

/** Moves one account's whole balance to another, even a balance below zero. */
export const merge: Operation<Merge, Pick<WriteResult, 'balance'>, typeof MERGE> = {
  name: 'merge',
  entryKinds: [MERGE],
  caller: byOperators,
  accounts: ({ memberId, fromId }) => [{ memberId }, { memberId: fromId }],
  fingerprint: ({ memberId, fromId }) => ({ subject: memberId, more: { fromId } }),

  // If `fromId` has already been merged, it now names another member, whose balance must not move.
  check: ({ memberId, fromId }, state) =>
    state.member(memberId) && state.member(fromId)?.id === fromId ? undefined : notFound('member'),

  movements({ memberId, fromId }, state) {
    const from = state.member(fromId) as MemberState;
    const amount = from.account.balance;
    if (amount === 0) return [];
    return [
      { kind: MERGE, member: from, amount: -amount },
      { kind: MERGE, member: state.member(memberId), amount },
    ];
  },

  result: memberBalance,
  stored: asJson(),
};
