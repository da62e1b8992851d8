import assert from 'node:assert/strict';
import { hash } from 'node:crypto';
import { Outcome } from '../platform/envelope.js';
import type { Refusal } from '../platform/refusal.js';
import { localDayAt } from '../programme/calendar.js';
import { memberTotalsAfter, partnerTotalsAfter, type MemberAccount, type PartnerAccount } from './accounts.js';
import type { Books } from './books.js';
import { hashOf } from './chain.js';
import type { Command } from './commands.js';
import { timeOrderedUuid } from './entry-id.js';
import { COUNTER_ACCOUNT, type Entry, type Figures } from './entry.js';
import { judgeRepeat, keepAnswer } from './idempotency.js';
import { totalTooLarge } from './rules/refusals.js';
import { refuse } from './rules/rules.js';
import { toTransaction, withoutFreeText } from './transaction.js';

export type Result = Outcome<object> | Refusal;

interface Posting {
  entry: Entry;
  member: MemberAccount | undefined;
  partner: PartnerAccount | undefined;
}

/** Decides one command and, unless it is a repeat or refused, enters it in the books. No I/O. */
export function settle(command: Command, books: Books, now: Date): Result {
  const nowMs = now.getTime();
  const verdict = judgeRepeat(command, books.answerKeptFor(command), nowMs) ?? refuse(command, books, nowMs);
  if (verdict) return verdict;

  const posting = draft(command, books, now);
  if (!isCountable(posting.member) || !isCountable(posting.partner)) return totalTooLarge();
  books.record(command, posting.entry, posting);

  const { entry } = posting;
  const receipt =
    command.operation === 'top_up'
      ? { partner: { ...command.partner, budgetRemaining: entry.balanceAfter } }
      : { transaction: toTransaction(entry, books.partnerOf(command)), balance: entry.balanceAfter };
  if (command.key !== undefined) books.keep(keepAnswer(command, command.key, receipt, nowMs));
  return new Outcome(receipt, false);
}

/** The entry that a command makes, with its accounts as they would then stand. */
function draft(command: Command, books: Books, now: Date): Posting {
  const { operation } = command;
  const amount = operation === 'spend' ? -command.amount : command.amount;
  const movement = { operation, amount, counterAccount: COUNTER_ACCOUNT[operation] };
  const [memberBefore, partnerBefore] = [books.memberOf(command), books.partnerOf(command)];
  const member = memberBefore && { ...memberBefore, ...memberTotalsAfter(memberBefore, movement) };
  const partner = partnerBefore && { ...partnerBefore, ...partnerTotalsAfter(partnerBefore, movement) };
  const owner = operation === 'top_up' ? partner : member;
  assert(owner, 'The rules let through a command for an account that does not exist.');

  const occurredAt = (operation === 'earn' && command.occurredAt) || now;
  const figures: Figures = {
    id: timeOrderedUuid(now.getTime()),
    memberId: member?.id ?? null,
    number: owner.chainLength + 1,
    operation,
    amount,
    balanceAfter: 'balance' in owner ? owner.balance : owner.budget,
    counterAccount: movement.counterAccount,
    partnerId: partner?.id ?? null,
    partnerNumber: partner?.entryCount ?? null,
    capDay: operation === 'earn' ? localDayAt(occurredAt.getTime(), books.programme.timeZone).day : null,
    originalId: null,
    createdAt: now.toISOString(),
    occurredAt: occurredAt.toISOString(),
    referenceHash: command.notes.reference === null ? null : hash('sha256', command.notes.reference, 'hex'),
  };
  const notes = books.statusOf(command) === 'erased' ? withoutFreeText(command.notes) : command.notes;
  const entry: Entry = Object.assign(figures, notes, { hash: hashOf(figures, owner.chainHash) });
  owner.chainLength = entry.number;
  owner.chainHash = entry.hash;
  return { entry, member, partner };
}

function isCountable(account: object | undefined): boolean {
  return Object.values(account ?? {}).every((value) => typeof value !== 'number' || Number.isSafeInteger(value));
}
