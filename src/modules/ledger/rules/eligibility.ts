import { Refusal, notFound } from '../../../platform/refusal.js';
import { notLinked, memberSuspended } from '../../members/refusals.js';
import type { EntryKind } from '../entry-kind.js';
import type { Notes } from '../entry.js';
import type { PartnerCommand } from '../operation.js';
import { BatchState } from '../state/batch-state.js';
import { MemberState } from '../state/member-state.js';
import { duplicateReference, insufficientBalance } from './refusals.js';

/** The checks before a partner starts anything new with a member. */
export function checkMemberEligible(command: PartnerCommand, member: MemberState | undefined): Refusal | undefined {
  if (command.denial) return command.denial;
  if (!member || member.isClosed) return notFound('member');
  // A partner must not be able to learn which phone numbers belong to members.
  if (!member.linkedPartnerIds.has(command.partnerId)) return command.phoneHash ? notFound('member') : notLinked();
  return member.status === 'suspended' ? memberSuspended() : undefined;
}

export function checkReferenceUnused(
  { partnerId, notes: { reference } }: { partnerId: number | undefined; notes: Notes },
  kind: EntryKind,
  state: BatchState,
): Refusal | undefined {
  const firstUse = reference === null ? undefined : state.entryWith(partnerId, kind, reference);
  return firstUse === undefined ? undefined : duplicateReference(firstUse);
}

/** The operation must have read the member's open holds. */
export function checkAvailable(amount: number, member: MemberState | undefined, nowMs: number): Refusal | undefined {
  const available = member ? member.account.balance - member.held(nowMs) : 0;
  return amount > available ? insufficientBalance(Math.max(0, available)) : undefined;
}
