import { Outcome } from '../../platform/envelope.js';
import type { Refusal } from '../../platform/refusal.js';
import type { BatchState } from './batch-state.js';
import type { Command } from './commands.js';
import type { Entry } from './entry.js';
import { closeHold, countWrongTry, issueTillCode, placeHold } from './holds/settle-holds.js';
import { checkReplay, keepAnswer } from './idempotency.js';
import { movementsOf } from './movements.js';
import { draftPostings, isCountable } from './postings.js';
import { totalTooLarge } from './rules/refusals.js';
import { refuse } from './rules/rules.js';
import { toTransaction } from './transaction.js';

export type CommandOutcome = Outcome<object> | Refusal;

/** Decides one command and, unless it is a repeat or refused, enters it in the books. No I/O. */
export function applyCommand(command: Command, books: BatchState, now: Date): CommandOutcome {
  const nowMs = now.getTime();
  const repeat = checkReplay(command, books.answerKeptFor(command), nowMs);
  if (repeat) return repeat;
  const refusal = refuse(command, books, nowMs);
  if (refusal && command.operation === 'hold') countWrongTry(command, books, nowMs);
  if (refusal) return refusal;

  const postings = draftPostings(command, movementsOf(command, books, now), books, now);
  if (!postings.every(isCountable)) return totalTooLarge();
  for (const posting of postings) books.record(command, posting);

  const receipt = conclude(command, postings[0]?.entry as Entry, books, nowMs);
  if (command.key !== undefined) books.keep(keepAnswer(command, command.key, receipt, nowMs));
  return new Outcome(receipt, false);
}

/** Makes the changes that are no entries, and gives the receipt. */
function conclude(command: Command, entry: Entry, books: BatchState, nowMs: number): object {
  switch (command.operation) {
    case 'earn':
    case 'spend':
    case 'reversal':
    case 'refund':
    case 'bonus':
    case 'adjustment':
    case 'import':
      return { transaction: toTransaction(entry, books.partnerOf(command)), balance: entry.balanceAfter };
    case 'capture':
      return {
        transaction: toTransaction(entry, books.partnerOf(command)),
        ...closeHold(command, books, nowMs, entry.id),
      };
    case 'release':
      return closeHold(command, books, nowMs, null);
    case 'hold':
      return placeHold(command, books, nowMs);
    case 'till_code':
      return issueTillCode(command, books, nowMs);
    case 'expiry':
    case 'merge':
      return { balance: books.memberOf(command)?.balance };
    case 'top_up':
      return { partner: { ...command.partner, budgetRemaining: entry.balanceAfter } };
  }
}
