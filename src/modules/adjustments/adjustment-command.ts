import type { Adjustment } from '../ledger/commands.js';
import { NO_NOTES } from '../ledger/transaction.js';
import type { AdjustmentRequest } from './adjustments.input.js';

export function adjustmentOf(
  { userId, type, amount, reason }: Omit<AdjustmentRequest, 'idempotencyKey'>,
  key?: string,
): Adjustment {
  return {
    operation: type === 'BONUS' ? 'bonus' : 'adjustment',
    memberId: userId,
    amount,
    key,
    notes: { ...NO_NOTES, reason },
  };
}
