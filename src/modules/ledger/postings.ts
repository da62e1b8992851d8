import assert from 'node:assert/strict';
import { hash } from 'node:crypto';
import { memberTotalsAfter, partnerTotalsAfter } from './accounts.js';
import type { BatchState, Posting } from './batch-state.js';
import { hashOf, type ChainHead } from './chain.js';
import type { Command } from './commands.js';
import { timeOrderedUuid } from './entry-id.js';
import { COUNTER_ACCOUNT, type Entry, type Notes } from './entry.js';
import type { Movement } from './movements.js';
import { withoutFreeText } from './transaction.js';

/** The entries for a command's movements, each following from the one before. The books are not changed. */
export function draftPostings(command: Command, movements: Movement[], books: BatchState, now: Date): Posting[] {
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
  const member = before.member && Object.assign(memberTotalsAfter(before.member, effect), headOf(before.member));
  const partner = before.partner && Object.assign(partnerTotalsAfter(before.partner, effect), headOf(before.partner));
  const owner = operation === 'top_up' ? partner : member;
  assert(owner, 'The rules let through a command for an account that does not exist.');

  const createdAt = isoOf(now);
  const entry: Entry = {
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
    eventType: notes.eventType,
    reason: notes.reason,
    reference: notes.reference,
    metadata: notes.metadata,
    hash: '',
  };
  entry.hash = hashOf(entry, owner.chainHash);
  owner.chainLength = entry.number;
  owner.chainHash = entry.hash;
  return { entry, member, partner };
}

function headOf<Id>({ id, chainLength, chainHash }: ChainHead & { id: Id }): ChainHead & { id: Id } {
  return { id, chainLength, chainHash };
}

/** A whole batch has one time, and writing one out is slow. */
let written = { time: new Date(0), text: '' };

function isoOf(time: Date): string {
  if (written.time !== time) written = { time, text: time.toISOString() };
  return written.text;
}

export function isCountable({ member, partner }: Posting): boolean {
  const totals = [
    member?.balance,
    member?.earned,
    member?.spent,
    member?.adjusted,
    member?.expired,
    partner?.budget,
    partner?.redeemed,
  ];
  return totals.every((total) => Number.isSafeInteger(total ?? 0));
}
