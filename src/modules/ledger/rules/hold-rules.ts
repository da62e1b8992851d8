import { msg } from '../../../platform/i18n/message.js';
import { notFound, Refusal } from '../../../platform/refusal.js';
import { memberSuspended } from '../../members/refusals.js';
import type { BatchState } from '../batch-state.js';
import type { CloseHold, PlaceHold } from '../commands.js';
import { isOpen, viewHold } from '../holds/hold.js';
import { isGone, refuseDealing, refuseDuplicate, refuseOverdraft } from './dealing.js';
import { exceedsOriginal, holdClosed, insufficientBalance } from './refusals.js';

const MAX_OPEN_HOLDS = 100;

export function refuseHold(command: PlaceHold, books: BatchState, nowMs: number): Refusal | undefined {
  const { amount, memberId, partnerId, tillCodeHashes } = command;
  const refusal = refuseDealing(command, books);
  if (refusal) return refusal;
  if (
    books.holds.openHoldsOf(memberId, nowMs).filter((hold) => hold.partnerId === partnerId).length >= MAX_OPEN_HOLDS
  ) {
    return new Refusal('not_allowed', msg('hold.tooMany', { max: MAX_OPEN_HOLDS }));
  }
  const overdraft = refuseOverdraft(amount, command, books, nowMs);
  if (!tillCodeHashes) return overdraft;

  const code = books.holds.codeTypedFor(command, nowMs);
  // This refusal comes before that of the code, but without the code it gives no figure.
  if (overdraft) return code ? overdraft : new Refusal(overdraft.code, msg('ledger.insufficientBalanceUndisclosed'));
  if (!code) return new Refusal('invalid_till_code', msg('tillCode.wrong'));
  if (amount <= code.amount) return undefined;
  return new Refusal('invalid_till_code', msg('tillCode.amountTooLarge', { maxAmount: code.amount }), {
    maxAmount: code.amount,
  });
}

/** A hold outlives its link, as the member has already agreed to it. Releasing it is open whatever their standing. */
export function refuseClosing(command: CloseHold, books: BatchState, nowMs: number): Refusal | undefined {
  const hold = books.holds.holdOf(command);
  if (!hold) return notFound('hold');
  const closed = isOpen(hold, nowMs) ? undefined : holdClosed(viewHold(hold, nowMs));
  if (command.operation === 'release') return closed;

  if (isGone(command, books)) return notFound('member');
  if (books.statusOf(command) === 'suspended') return memberSuspended();
  const amount = command.amount ?? hold.amount;
  const refusal =
    refuseDuplicate(command, books) ??
    (amount > hold.amount ? exceedsOriginal('hold', closed ? 0 : hold.amount) : closed);
  if (refusal) return refusal;
  // Only a reversal can have taken held Sparks away.
  const balance = books.memberOf(command)?.balance ?? 0;
  return amount > balance ? insufficientBalance(Math.max(0, balance)) : undefined;
}
