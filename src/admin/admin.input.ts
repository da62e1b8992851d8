import { MAX_AMOUNT, sparksAmount } from '../ledger/commands.js';
import { parseIdentifier } from '../members/identifier.js';
import { both, oneOf, text, wholeNumber } from '../platform/input/checks.js';
import { Required, type Check } from '../platform/input/rule.js';

const signedAmount: Check = both(wholeNumber(-MAX_AMOUNT, MAX_AMOUNT), (value, { type }) => {
  if (value === 0) return 'must not be 0';
  return type === 'BONUS' && (value as number) < 0 ? 'must be positive for a BONUS; use an ADJUSTMENT' : undefined;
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
  @Required(signedAmount) amount!: number;
}

export class MemberSearch {
  @Required(phoneOrEmail) identifier!: string;
}
