import assert from 'node:assert/strict';
import { hash } from 'node:crypto';
import { memberTotalsAfter, partnerTotalsAfter } from './accounts.js';
import type { Books, Posting } from './books.js';
import { hashOf } from './chain.js';
import type { Command } from './commands.js';
import { timeOrderedUuid } from './entry-id.js';
import { COUNTER_ACCOUNT, type Entry, type Figures, type Notes } from './entry.js';
import type { Movement } from './movements.js';
import { withoutFreeText } from './transaction.js';

/** The entries for a command's movements, each following from the one before. The books are not changed. */
export function draftPostings(command: Command, movements: Movement[], books: Books, now: Date): Posting[] {
  const notes = books.statusOf(command) === 'erased' ? withoutFreeText(command.notes) : command.notes;
  const postings: Posting[] = [];
  for (const movement of movements) {
    const previous = postings.at(-1)?.member;
    const member = previous?.id === movement.memberId ? previous : books.memberOf(movement);
    postings.push(draft(movement, notes, { member, partner: books.partnerOf(command) }, now));
  }
  return postings;
}

function draft(movement: Movement, notes: Notes, before: Omit<Posting, 'entry'>, now: Date): Posting {
  const { operation, amount, uncovered = null } = movement;
  const effect = { operation, amount, uncovered, counterAccount: COUNTER_ACCOUNT[operation] };
  const member = before.member && { ...before.member, ...memberTotalsAfter(before.member, effect) };
  const partner = before.partner && { ...before.partner, ...partnerTotalsAfter(before.partner, effect) };
  const owner = operation === 'top_up' ? partner : member;
  assert(owner, 'The rules let through a command for an account that does not exist.');

  const createdAt = now.toISOString();
  const figures: Figures = {
    id: timeOrderedUuid(now.getTime()),
    memberId: member?.id ?? null,
    number: owner.chainLength + 1,
    operation,
    amount,
    balanceAfter: 'balance' in owner ? owner.balance : owner.budget,
    counterAccount: effect.counterAccount,
    partnerId: partner?.id ?? null,
    partnerNumber: partner?.entryCount ?? null,
    capDay: movement.capDay ?? null,
    originalId: movement.originalId ?? null,
    uncovered,
    forgone: movement.forgone ?? null,
    createdAt,
    occurredAt: movement.occurredAt && movement.occurredAt !== now ? movement.occurredAt.toISOString() : createdAt,
    referenceHash: notes.reference === null ? null : hash('sha256', notes.reference, 'hex'),
  };
  const entry: Entry = Object.assign(figures, notes, { hash: hashOf(figures, owner.chainHash) });
  owner.chainLength = entry.number;
  owner.chainHash = entry.hash;
  return { entry, member, partner };
}

export function isCountable({ member, partner }: Posting): boolean {
  const isExact = (account: object = {}): boolean =>
    Object.values(account).every((value) => typeof value !== 'number' || Number.isSafeInteger(value));
  return isExact(member) && isExact(partner);
}
