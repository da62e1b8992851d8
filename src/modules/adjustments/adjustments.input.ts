import { msg } from '../../platform/i18n/message.js';
import { wholeNumber, text, oneOf } from '../../platform/input/checks.js';
import { withLimits, Required, Optional } from '../../platform/input/rule.js';
import { MAX_AMOUNT, sparksAmount } from '../ledger/amounts.js';

const signedAmount = withLimits({ minimum: -MAX_AMOUNT, maximum: MAX_AMOUNT }, (value, input) => {
  if (input.type === 'BONUS') return sparksAmount(value, input);
  return value === 0 ? msg('input.notZero') : wholeNumber(-MAX_AMOUNT, MAX_AMOUNT)(value, input);
});

export class OperatorWrite {
  @Required(text(500)) reason!: string;
  @Required(text(255)) idempotencyKey!: string;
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
