import type { ErrorCode } from '../../../platform/envelope.js';
import { Message, msg } from '../../../platform/i18n/message.js';
import { isFinalRefusal, Refusal } from '../../../platform/refusal.js';
import { SPENDING_LIMIT } from '../../ledger/spending-limits/spending-limit.js';
import { end, type View } from '../engine/screen.js';

/** A use case words most refusals for a partner's programmer. These are for the member. */
const WORDS: Partial<Record<ErrorCode, Message>> = {
  insufficient_balance: msg('ussd.notEnough'),
  spending_locked: msg('ussd.isLocked'),
  out_of_stock: msg('ussd.soldOut'),
  rate_limited: msg('ussd.tooOften'),
  not_found: msg('ussd.gone'),
};

function wordsFor({ code, reason, details }: Refusal): Message {
  if (details.limit === 'perMemberLimit') return msg('voucherOffer.limitReached');
  if (details.limit === SPENDING_LIMIT) return msg('ussd.overLimit', { remaining: Number(details.remaining) });
  if (code === 'limit_reached' || code === 'not_allowed') return reason;
  if ('expectedCost' in details) return msg('ussd.costChanged');
  if (details.amount instanceof Message && details.amount.key === 'pay.tooMuch') return msg('ussd.notEnough');
  return WORDS[code] ?? msg('ussd.notDone');
}

/** Throws what is not a refusal, and an outage, after which a retry may find that the step was done. */
export function explainRefusal(error: unknown): View {
  if (!isFinalRefusal(error)) throw error;
  return end(wordsFor(error));
}
