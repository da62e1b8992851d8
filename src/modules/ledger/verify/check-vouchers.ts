import { ENTRY_SQL } from '../entry-kinds.js';

/** Each finds the IDs of vouchers or rewards that break one rule. */
export const VOUCHER_FAULTS = {
  'is a voucher with no spend to match': `
    SELECT vouchers.id FROM vouchers LEFT JOIN entries USING (id)
    WHERE (operation = 'spend' AND amount = -cost_sparks AND entries.partner_id = vouchers.partner_id
      AND entries.member_id = ANY (accounts_of(vouchers.member_id))) IS NOT TRUE`,
  'is an open voucher whose spend has been refunded': `
    SELECT id FROM vouchers WHERE status = 'issued' AND EXISTS (SELECT FROM entries WHERE original_id = vouchers.id)`,
  'is a cancelled or expired voucher with no refund to match': `
    SELECT vouchers.id FROM vouchers LEFT JOIN entries ON entries.id = refund_id
    WHERE status IN ('cancelled', 'expired')
      AND (${ENTRY_SQL.isCorrection} AND original_id = vouchers.id AND amount = cost_sparks) IS NOT TRUE`,
  'is a reward whose stock does not match its vouchers': `
    SELECT id FROM rewards FULL JOIN (
      SELECT reward_id AS id, count(*) AS taken FROM vouchers WHERE status IN ('issued', 'used') GROUP BY 1
    ) AS counted USING (id)
    WHERE vouchers_taken IS DISTINCT FROM coalesce(taken, 0)`,
};
