import { DAY_MS, MINUTE_MS } from '../../../platform/clock.js';
import { msg } from '../../../platform/i18n/message.js';
import { invalidRequest, notFound, Refusal } from '../../../platform/refusal.js';
import { localDayAt } from '../../programme/calendar.js';
import type { BatchState } from '../batch-state.js';
import type { Adjustment, Command, Correction, Earn, Expiry } from '../commands.js';
import { leftOf } from '../movements.js';
import { refuseOverCaps } from './caps.js';
import { refuseDealing, refuseDuplicate, refuseOverdraft } from './dealing.js';
import { refuseClosing, refuseHold } from './hold-rules.js';
import { budgetExceeded, exceedsOriginal } from './refusals.js';

/** How wrong a till's clock may be. */
const CLOCK_SKEW_MS = 5 * MINUTE_MS;

/** The first reason not to carry out a command that is no repeat. Reads the books, and changes nothing. */
export function refuse(command: Command, books: BatchState, nowMs: number): Refusal | undefined {
  switch (command.operation) {
    case 'earn':
      return refuseEarn(command, books, nowMs);
    case 'spend':
      return refuseDealing(command, books) ?? refuseOverdraft(command.amount, command, books, nowMs);
    case 'reversal':
    case 'refund':
      return refuseCorrection(command, books);
    case 'hold':
      return refuseHold(command, books, nowMs);
    case 'capture':
    case 'release':
      return refuseClosing(command, books, nowMs);
    case 'till_code':
      return refuseDealing(command, books);
    case 'expiry':
      return refuseExpiry(command, books, nowMs);
    case 'merge':
      return books.memberOf(command) && books.memberOf({ memberId: command.fromId }) ? undefined : notFound('member');
    case 'bonus':
    case 'adjustment':
    case 'import':
      return refuseAdjustment(command, books, nowMs);
    case 'top_up':
      return books.partnerOf(command) ? undefined : notFound('partner');
  }
}

function refuseEarn(earn: Earn, books: BatchState, nowMs: number): Refusal | undefined {
  const { programme } = books;
  const occurredMs = earn.occurredAt?.getTime() ?? nowMs;
  const refusal = refuseTime(nowMs - occurredMs, programme.lateEarnDays) ?? refuseDealing(earn, books);
  if (refusal) return refusal;
  const partner = books.partnerOf(earn);
  if (!partner) return notFound('partner');
  if (earn.amount > partner.budget) return budgetExceeded(partner.budget);
  const day = localDayAt(occurredMs, programme.timeZone);
  return refuseOverCaps(earn.amount, { day, counts: books.caps.countsOf(earn.memberId), partner, programme }, nowMs);
}

/** The member's link and standing do not matter: a sale can be undone whatever has happened since. */
function refuseCorrection(correction: Correction, books: BatchState): Refusal | undefined {
  const what = correction.operation === 'reversal' ? 'earn' : 'spend';
  if (!correction.original) return notFound(what);
  const left = leftOf(correction, books);
  return (
    refuseDuplicate(correction, books) ?? ((correction.amount ?? 1) > left ? exceedsOriginal(what, left) : undefined)
  );
}

function refuseAdjustment(adjustment: Adjustment, books: BatchState, nowMs: number): Refusal | undefined {
  if (!books.memberOf(adjustment)) return notFound('member');
  if (adjustment.operation === 'bonus' && books.statusOf(adjustment) === 'erased') {
    return new Refusal('not_allowed', msg('ledger.bonusForErased'));
  }
  return adjustment.amount < 0 ? refuseOverdraft(-adjustment.amount, adjustment, books, nowMs) : undefined;
}

/** This is what stops two processes from expiring the same Sparks. */
function refuseExpiry(expiry: Expiry, books: BatchState, nowMs: number): Refusal | undefined {
  const { memberId, formerId, seen } = expiry;
  const isAsSeen =
    books.memberOf(expiry)?.chainLength === seen.chainLength && books.holds.heldOf(memberId, nowMs) <= seen.held;
  const mayExpire = isAsSeen && formerId === undefined && books.statusOf(expiry) !== 'suspended';
  return mayExpire ? undefined : new Refusal('not_allowed', msg('ledger.expiryStale'));
}

function refuseTime(ageMs: number, lateEarnDays: number): Refusal | undefined {
  if (ageMs < -CLOCK_SKEW_MS) return invalidRequest({ occurredAt: msg('ledger.occurredAhead') });
  if (ageMs <= Math.max(lateEarnDays * DAY_MS, CLOCK_SKEW_MS)) return undefined;
  return invalidRequest({ occurredAt: msg('ledger.occurredTooLongAgo', { days: lateEarnDays }) });
}
