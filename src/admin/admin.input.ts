import { MAX_AMOUNT, sparksAmount } from '../ledger/commands.js';
import { parseIdentifier } from '../members/identifier.js';
import { oneOf, text, wholeNumber } from '../platform/input/checks.js';
import { Checked, Optional, Required, withLimits, type Check } from '../platform/input/rule.js';
import { dayOrInstant } from '../platform/input/times.js';

const signedAmount = withLimits({ minimum: -MAX_AMOUNT, maximum: MAX_AMOUNT }, (value, input) => {
  if (input.type === 'BONUS') return sparksAmount(value, input);
  return value === 0 ? 'must not be 0' : wholeNumber(-MAX_AMOUNT, MAX_AMOUNT)(value, input);
});

const phoneOrEmail: Check = (value) =>
  typeof value === 'string' && parseIdentifier(value) ? undefined : 'must be a phone number or an e-mail address';

class OperatorWrite {
  @Required(text(500)) reason!: string;
  @Required(text(255)) idempotencyKey!: string;
}

export class TopUpRequest extends OperatorWrite {
  @Required(sparksAmount) amount!: number;
}

export class AdjustmentRequest extends OperatorWrite {
  @Required(text(255)) userId!: string;
  @Required(oneOf(['BONUS', 'ADJUSTMENT'])) type!: 'BONUS' | 'ADJUSTMENT';
  /** Not 0. Only an `ADJUSTMENT` may be negative. */
  @Required(signedAmount) amount!: number;
}

export class OperatorCorrection extends OperatorWrite {
  @Required(text(255)) transactionId!: string;
  /** Without it, all that is left of the original. */
  @Optional(sparksAmount) amount?: number | null;
}

export class MergeRequest {
  /** The account that is merged into this one. */
  @Required(text(255)) userId!: string;
}

export class MemberSearch {
  @Checked((value, input) =>
    value === undefined && (input.awaiting ?? input.q) !== undefined ? undefined : phoneOrEmail(value, input),
  )
  identifier?: string;
  /** Gives the 100 who have waited longest. */
  @Optional(oneOf(['verification'])) awaiting?: string;
  /** A phone, an e-mail address, a member's or a transaction's ID, or a receipt's reference. */
  @Optional(text(255)) q?: string;
}

export class BalanceQuery {
  /** An ISO 8601 time, or a date for the end of that local day. It goes by when entries were recorded. */
  @Required(dayOrInstant) at!: string;
}

export const STANDING_CHANGES = ['suspend', 'unsuspend', 'close', 'reopen', 'erase'] as const;
export type StandingChange = (typeof STANDING_CHANGES)[number];

export class StandingRequest {
  @Optional(text(500, 0)) reason?: string | null;
}
