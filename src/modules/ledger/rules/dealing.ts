import { notFound, type Refusal } from '../../../platform/refusal.js';
import { notLinked, memberSuspended } from '../../members/refusals.js';
import type { BatchState } from '../batch-state.js';
import type { Command, Earn, IssueTillCode, PlaceHold, Spend } from '../commands.js';
import { duplicateReference, insufficientBalance } from './refusals.js';

/** What holds for anything new that a partner does with a member. */
export function refuseDealing(
  command: Earn | Spend | PlaceHold | IssueTillCode,
  books: BatchState,
): Refusal | undefined {
  if (command.denial) return command.denial;
  if (!books.memberOf(command) || isGone(command, books)) return notFound('member');
  // By phone, a partner must not learn who is a member.
  if (!books.isLinked(command)) return command.phoneHash ? notFound('member') : notLinked();
  if (books.statusOf(command) === 'suspended') return memberSuspended();
  return refuseDuplicate(command, books);
}

export function isGone(command: Command, books: BatchState): boolean {
  const status = books.statusOf(command);
  return status === 'closed' || status === 'erased';
}

export function refuseDuplicate(command: Command, books: BatchState): Refusal | undefined {
  const firstUse = books.entryWithReferenceOf(command);
  return firstUse === undefined ? undefined : duplicateReference(firstUse);
}

export function refuseOverdraft(
  amount: number,
  { memberId }: { memberId: string },
  books: BatchState,
  nowMs: number,
): Refusal | undefined {
  const available = (books.memberOf({ memberId })?.balance ?? 0) - books.holds.heldOf(memberId, nowMs);
  return amount > available ? insufficientBalance(Math.max(0, available)) : undefined;
}
