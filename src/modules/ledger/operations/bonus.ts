import { msg } from '../../../platform/i18n/message.js';
import { notFound, Refusal } from '../../../platform/refusal.js';
import type { EntryKind } from '../entry-kind.js';
import { AS_ENTRY } from '../idempotency/result-format.js';
import {
  type ProgrammeCommand,
  type Operation,
  byOperators,
  memberFingerprint,
  firstTransaction,
} from '../operation.js';
import type { WriteResult } from '../transaction.js';

export interface Bonus extends ProgrammeCommand<'bonus'> {
  amount: number;
}

export const BONUS = {
  name: 'bonus',
  owner: 'member',
  counterAccount: 'bonus',
  total: 'earned',
  apiType: 'BONUS',
  liabilityLine: 'bonuses',
  isCredit: true,
} as const satisfies EntryKind;

/** The programme gives Sparks at its own cost. */
export const bonus: Operation<Bonus, WriteResult, typeof BONUS> = {
  name: 'bonus',
  entryKinds: [BONUS],
  caller: byOperators,
  accounts: ({ memberId }) => [{ memberId }],
  fingerprint: memberFingerprint,

  check({ memberId }, state) {
    const member = state.member(memberId);
    if (!member) return notFound('member');
    return member.status === 'erased' ? new Refusal('not_allowed', msg('ledger.bonusForErased')) : undefined;
  },

  movements: ({ memberId, amount, notes }, state) => [{ kind: BONUS, member: state.member(memberId), amount, notes }],
  result: firstTransaction,
  stored: AS_ENTRY,
};
