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
import type { WriteResult } from '../transaction.js';

export interface ImportBalance extends ProgrammeCommand<'import'> {
  amount: number;
}

const IMPORT = {
  name: 'import',
  owner: 'member',
  counterAccount: 'adjustment',
  total: 'adjusted',
  apiType: 'ADJUSTMENT',
  apiCause: 'import',
  liabilityLine: 'imported',
  isCredit: true,
} as const satisfies EntryKind;

/** A member's opening balance, brought from another system. A unique index allows one for each account. */
export const importBalance: Operation<ImportBalance, WriteResult, typeof IMPORT> = {
  name: 'import',
  entryKinds: [IMPORT],
  caller: byOperators,
  accounts: ({ memberId }) => [{ memberId }],
  fingerprint: memberFingerprint,

  check: ({ memberId }, state) => (state.member(memberId) ? undefined : notFound('member')),

  movements: ({ memberId, amount, notes }, state) => [{ kind: IMPORT, member: state.member(memberId), amount, notes }],
  result: firstTransaction,
  stored: AS_ENTRY,
};
