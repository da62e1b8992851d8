import { MINUTE_MS } from '../../../platform/clock.js';
import type { MemberAccount } from '../accounts.js';
import type { BatchState } from '../batch-state.js';
import type { CloseHold, IssueTillCode, PlaceHold } from '../commands.js';
import { timeOrderedUuid } from '../entry-id.js';
import { viewHold, type Hold, type HoldResult } from './hold.js';
import { TILL_CODE_MINUTES, type TillCodeResult } from './till-code.js';

function receiptFor(hold: Hold, account: MemberAccount | undefined, nowMs: number): HoldResult {
  return { hold: viewHold(hold, nowMs), balance: (account as MemberAccount).balance };
}

// Each of the rest changes the books for a command that the rules have let through, and gives its receipt.

export function placeHold(command: PlaceHold, books: BatchState, nowMs: number): HoldResult {
  const { memberId, partnerId, amount, notes, lifetimeMs } = command;
  const code = books.holds.codeTypedFor(command, nowMs);
  if (code) books.holds.putCode({ ...code, isUsed: true });
  const times = { createdAtMs: nowMs, expiresAtMs: nowMs + lifetimeMs };
  const hold: Hold = {
    id: timeOrderedUuid(nowMs),
    memberId,
    partnerId,
    amount,
    status: 'held',
    reason: notes.reason,
    entryId: null,
    ...times,
  };
  books.holds.putHold(hold);
  return receiptFor(hold, books.memberOf(command), nowMs);
}

/** With the entry that captured it, or none to release it. */
export function closeHold(command: CloseHold, books: BatchState, nowMs: number, entryId: string | null): HoldResult {
  const hold: Hold = { ...(books.holds.holdOf(command) as Hold), status: entryId ? 'captured' : 'released', entryId };
  books.holds.putHold(hold);
  return receiptFor(hold, books.memberOf(command), nowMs);
}

export function issueTillCode(
  { memberId, partnerId, amount, codeHash }: IssueTillCode,
  books: BatchState,
  nowMs: number,
): TillCodeResult {
  const times = { createdAtMs: nowMs, expiresAtMs: nowMs + TILL_CODE_MINUTES * MINUTE_MS };
  books.holds.putCode({
    id: timeOrderedUuid(nowMs),
    memberId,
    partnerId,
    amount,
    codeHash,
    tries: 0,
    isUsed: false,
    ...times,
  });
  return { tillCode: { amount, expiresAt: new Date(times.expiresAtMs).toISOString() } };
}

/** The one change that a refusal makes. A wrong code counts against all that are live, as it may have been meant for any. */
export function countWrongTry(command: PlaceHold, books: BatchState, nowMs: number): void {
  if (!command.tillCodeHashes || books.holds.codeTypedFor(command, nowMs)) return;
  for (const code of books.holds.liveCodesFor(command, nowMs)) books.holds.putCode({ ...code, tries: code.tries + 1 });
}
