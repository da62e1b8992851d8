import { MINUTE_MS, DAY_MS } from '../../../platform/clock.js';
import { msg } from '../../../platform/i18n/message.js';
import { notFound, Refusal, invalidRequest } from '../../../platform/refusal.js';
import { type LocalDay, localDayAt } from '../../programme/calendar.js';
import type { EntryKind } from '../entry-kind.js';
import { AS_ENTRY } from '../idempotency/result-format.js';
import {
  type PartnerCommand,
  type Movement,
  type Operation,
  byPartner,
  memberFingerprint,
  firstTransaction,
} from '../operation.js';
import { type CapState, checkCaps } from '../rules/caps.js';
import { checkMemberEligible, checkReferenceUnused } from '../rules/eligibility.js';
import { checkIssueLimit } from '../rules/issue-limit.js';
import { checkTillLimit } from '../rules/origins.js';
import { budgetExceeded } from '../rules/refusals.js';
import { BatchState, type PartnerState } from '../state/batch-state.js';
import type { WriteResult } from '../transaction.js';

/** How far a till's clock may be wrong. */
const CLOCK_SKEW_MS = 5 * MINUTE_MS;

export interface Earn extends PartnerCommand<'earn'> {
  amount: number;
  occurredAt: Date | undefined;
}

export const EARN = {
  name: 'earn',
  owner: 'member',
  counterAccount: 'budget',
  total: 'earned',
  apiType: 'EARN',
  liabilityLine: 'earned',
  statementLine: { name: 'issued', label: 'Issued' },
  isCredit: true,
  isActivity: true,
  hasReference: true,
} as const satisfies EntryKind;

/** A partner awards Sparks from its budget. */
export const earn: Operation<Earn, WriteResult, typeof EARN> = {
  name: 'earn',
  entryKinds: [EARN],
  caller: byPartner,
  accounts: ({ memberId, partnerId, occurredAt }, nowMs) => [
    { memberId, partnerId, referenceOf: EARN, capsAtMs: occurredAt?.getTime() ?? nowMs },
  ],
  fingerprint: memberFingerprint,

  check: (command, state) =>
    checkEarner(command, state) ??
    checkIssuable(command.amount, command, state, checkCaps(command.amount, capStateOf(command, state), state.nowMs)),

  movements: (command, state) => [earnMovement(command.amount, command, state)],
  result: firstTransaction,
  stored: AS_ENTRY,
};

/** An earn or a purchase. */
type Earning = PartnerCommand & Pick<Earn, 'occurredAt'> & { amount?: number; receiptHash?: string };

/** The checks that do not depend on the amount. */
export function checkEarner(command: Earning, state: BatchState): Refusal | undefined {
  const untimely = command.isExcused ? undefined : checkAge(ageMsOf(command, state), state.programme.lateEarnDays);
  const refusal =
    checkMemberEligible(command, state.member(command.memberId)) ?? checkReferenceUnused(command, EARN, state);
  // Its till has only ever been refused that sale. If it never heard that it was paid, somebody might pay it by hand.
  if (refusal?.details.isSameRequest === true && wasCreditedLate(command, state)) return refusal;
  return untimely ?? refusal ?? (state.partner(command.partnerId) ? undefined : notFound('partner'));
}

/** Only a credit by staff is recorded later than a till may send it. */
function wasCreditedLate({ partnerId, notes, origin }: Earning, state: BatchState): boolean {
  const branchId = state.origins.branchOf(origin)?.id;
  const first = state.entryWith(partnerId, EARN, notes.reference as string, branchId);
  return checkAge(first?.delayMs ?? 0, state.programme.lateEarnDays) !== undefined;
}

/** The budget's refusal comes before a cap's, and the till's and the partner's daily limits after. */
export function checkIssuable(
  amount: number,
  { partnerId, origin, isExcused }: Earning,
  state: BatchState,
  overCap?: Refusal,
): Refusal | undefined {
  const partner = state.partner(partnerId) as PartnerState;
  if (amount > partner.budget) return budgetExceeded(partner.budget);
  if (isExcused) return undefined;
  return overCap ?? tighterOf(checkTillLimit(amount, origin?.till, state), checkIssueLimit(amount, partner));
}

/** So that an earn of what the refusal says remains is accepted. */
function tighterOf(one: Refusal | undefined, other: Refusal | undefined): Refusal | undefined {
  if (!one || !other) return one ?? other;
  return Number(other.details.remaining) < Number(one.details.remaining) ? other : one;
}

export function earnMovement(amount: number, command: Earning, state: BatchState): Movement {
  const { memberId, partnerId, notes, origin, occurredAt } = command;
  const [member, partner] = [state.member(memberId), state.partner(partnerId)];
  return { kind: EARN, member, partner, amount, notes, origin, occurredAt, capDay: dayOf(command, state).day };
}

export function capStateOf(command: Earning, state: BatchState): CapState {
  const [counts, partner] = [state.member(command.memberId)?.caps.all() ?? [], state.partner(command.partnerId)];
  return { day: dayOf(command, state), counts, partner: partner as PartnerState, programme: state.programme };
}

function dayOf({ occurredAt }: Earning, { nowMs, programme }: BatchState): LocalDay {
  return localDayAt(occurredAt?.getTime() ?? nowMs, programme.timeZone);
}

/** Either this node's clock or the one that is ahead of it may be the right one, so any time between the two is the present. */
function ageMsOf({ occurredAt }: Earning, { clockMs, nowMs }: BatchState): number {
  const atMs = occurredAt?.getTime() ?? nowMs;
  return atMs < clockMs ? clockMs - atMs : Math.min(0, nowMs - atMs);
}

function checkAge(ageMs: number, lateEarnDays: number): Refusal | undefined {
  if (ageMs < -CLOCK_SKEW_MS) return invalidRequest({ occurredAt: msg('ledger.occurredAhead') });
  if (ageMs <= Math.max(lateEarnDays * DAY_MS, CLOCK_SKEW_MS)) return undefined;
  return invalidRequest({ occurredAt: msg('ledger.occurredTooLongAgo', { days: lateEarnDays }) });
}
