import { msg } from '../../../platform/i18n/message.js';
import { Refusal } from '../../../platform/refusal.js';
import type { EntryKind } from '../entry-kind.js';
import { asJson } from '../idempotency/result-format.js';
import { type ProgrammeCommand, type Operation, byOperators, memberFingerprint, memberBalance } from '../operation.js';
import type { WriteResult } from '../transaction.js';

export interface Expiry extends ProgrammeCommand<'expiry'> {
  credits: { id: string; amount: number }[];
  /** The account as it was when the job worked out `credits`, outside any lock. */
  seen: { chainLength: number; held: number };
}

const EXPIRY = {
  name: 'expiry',
  owner: 'member',
  counterAccount: 'expiry',
  total: 'expired',
  apiType: 'ADJUSTMENT',
  apiCause: 'expiry',
  liabilityLine: 'expired',
  isCredit: false,
} as const satisfies EntryKind;

/** Takes away Sparks that are past their date, with one entry for each credit. */
export const expiry: Operation<Expiry, Pick<WriteResult, 'balance'>, typeof EXPIRY> = {
  name: 'expiry',
  entryKinds: [EXPIRY],
  caller: byOperators,
  accounts: ({ memberId }) => [{ memberId, openHolds: true }],
  fingerprint: memberFingerprint,

  // Refusing a changed account is what stops two processes from expiring the same Sparks.
  check({ memberId, seen }, state) {
    const member = state.member(memberId);
    const isUnchanged =
      member?.id === memberId &&
      member.account.chainLength === seen.chainLength &&
      member.held(state.nowMs) <= seen.held;
    return isUnchanged && member.status !== 'suspended'
      ? undefined
      : new Refusal('not_allowed', msg('ledger.expiryStale'));
  },

  movements: ({ memberId, credits }, state) =>
    credits.map(({ id, amount }) => ({
      kind: EXPIRY,
      member: state.member(memberId),
      amount: -amount,
      originalId: id,
    })),

  result: memberBalance,
  stored: asJson(),
};
