import { DAY_MS, MINUTE_MS } from '../../platform/clock.js';
import { invalidRequest, notFound, type Refusal } from '../../platform/refusal.js';
import { localDayAt } from '../../programme/calendar.js';
import type { Books } from '../books.js';
import type { Adjustment, Command, Earn, Spend } from '../commands.js';
import { refuseOverCaps } from './caps.js';
import { budgetExceeded, duplicateReference, insufficientBalance, memberSuspended, notLinked } from './refusals.js';

/** How wrong a till's clock may be. */
const CLOCK_SKEW_MS = 5 * MINUTE_MS;

/** The first reason not to carry out a command that is no repeat. Reads the books, and changes nothing. */
export function refuse(command: Command, books: Books, nowMs: number): Refusal | undefined {
  switch (command.operation) {
    case 'earn':
      return refuseEarn(command, books, nowMs);
    case 'spend':
      return refuseSpend(command, books);
    case 'bonus':
    case 'adjustment':
      return refuseAdjustment(command, books);
    case 'top_up':
      return books.partnerOf(command) ? undefined : notFound('partner');
  }
}

function refuseEarn(earn: Earn, books: Books, nowMs: number): Refusal | undefined {
  const { programme } = books;
  const occurredMs = earn.occurredAt?.getTime() ?? nowMs;
  const refusal = refuseTime(nowMs - occurredMs, programme.lateEarnDays) ?? refuseDealing(earn, books);
  if (refusal) return refusal;
  const partner = books.partnerOf(earn);
  if (!partner) return notFound('partner');
  if (earn.amount > partner.budget) return budgetExceeded(partner.budget);
  const day = localDayAt(occurredMs, programme.timeZone);
  return refuseOverCaps(earn.amount, { day, counts: books.capCountsOf(earn.memberId), partner, programme }, nowMs);
}

function refuseSpend(spend: Spend, books: Books): Refusal | undefined {
  return refuseDealing(spend, books) ?? refuseOverdraft(spend.amount, books.memberOf(spend)?.balance ?? 0);
}

function refuseAdjustment(adjustment: Adjustment, books: Books): Refusal | undefined {
  const member = books.memberOf(adjustment);
  if (!member) return notFound('member');
  return adjustment.amount < 0 ? refuseOverdraft(-adjustment.amount, member.balance) : undefined;
}

/** What holds for anything that a partner does with a member. */
function refuseDealing(command: Earn | Spend, books: Books): Refusal | undefined {
  if (command.denial) return command.denial;
  const status = books.statusOf(command);
  if (!books.memberOf(command) || status === 'closed' || status === 'erased') return notFound('member');
  if (!books.isLinked(command)) return notLinked();
  if (status === 'suspended') return memberSuspended();
  const firstUse = books.entryWithReferenceOf(command);
  return firstUse === undefined ? undefined : duplicateReference(firstUse);
}

function refuseOverdraft(amount: number, balance: number): Refusal | undefined {
  return amount > balance ? insufficientBalance(Math.max(0, balance)) : undefined;
}

function refuseTime(ageMs: number, lateEarnDays: number): Refusal | undefined {
  if (ageMs < -CLOCK_SKEW_MS) return invalidRequest({ occurredAt: 'must be at most five minutes ahead' });
  if (ageMs <= Math.max(lateEarnDays * DAY_MS, CLOCK_SKEW_MS)) return undefined;
  return invalidRequest({ occurredAt: `must be at most ${lateEarnDays} days back (the programme's lateEarnDays)` });
}
