import type { ManualAdjustment } from '../ledger/operations/adjustment.js';
import type { Bonus } from '../ledger/operations/bonus.js';
import { NO_NOTES } from '../ledger/transaction.js';
import type { AdjustmentRequest } from './adjustments.input.js';

export function adjustmentOf(
  { userId, type, amount, reason }: Omit<AdjustmentRequest, 'idempotencyKey'>,
  key?: string,
): Bonus | ManualAdjustment {
  return {
    operation: type === 'BONUS' ? 'bonus' : 'adjustment',
    memberId: userId,
    amount,
    key,
    notes: { ...NO_NOTES, reason },
  };
}
