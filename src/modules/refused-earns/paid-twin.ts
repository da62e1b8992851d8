import type { EntityManager } from 'typeorm';
import { msg } from '../../platform/i18n/message.js';
import { Refusal } from '../../platform/refusal.js';
import { findEarnsWrittenLike } from '../ledger/list/reference-form-search.js';
import type { RefusedEarnView } from './refused-earn.view.js';

const LOCK_NUMBER = `SELECT pg_advisory_xact_lock(hashtextextended('credit ' || $1::integer || ' ' || reference_key($2), 0))`;

/**
 * An earn among `$1`, which have the same number, that is most likely the same sale. Two branches may use one number, so
 * theirs are different sales if tills named both and the ledger took both as branches. Staff's copy of a report may be wrong.
 */
const TWIN = `
  SELECT id, reference FROM entries, LATERAL (
    SELECT EXISTS (
      SELECT FROM refused_earns AS entered
      WHERE lower(entered.reference) = lower(entries.reference COLLATE "default") AND transaction_id = entries.id AND cause = 'never_sent') AS is_from_report
  ) AS source
  WHERE id = ANY ($1::uuid[]) AND partner_id = $2 AND (
    ($6 = 'never_sent' AND branch_id IS NOT DISTINCT FROM $3::integer)
    OR (member_id = ANY (accounts_of($4)) AND (is_from_report OR (
      occurred_at >= $5::timestamptz - interval '2 days'
      AND ($6 IN ('never_sent', 'branch') OR coalesce(branch_id = $3, true))))))
  LIMIT 1`;

/** The ledger tells references apart by their format and their branch, so it would pay these twice. Credits of one number take turns. */
export async function requireNoPaidTwin(
  manager: EntityManager,
  { reference, occurredAt, cause }: RefusedEarnView,
  { partnerId, branchId }: { partnerId: number; branchId: number | null },
  memberId: string,
): Promise<void> {
  await manager.query(LOCK_NUMBER, [partnerId, reference]);
  const alike = await findEarnsWrittenLike(manager, { partnerId, memberId, reference });
  const values = [alike, partnerId, branchId, memberId, occurredAt, cause];
  const [twin] = await manager.query<{ id: string; reference: string }[]>(TWIN, values);
  if (twin)
    throw new Refusal('duplicate_reference', msg('credit.twinPaid', { receipt: twin.reference }), {
      transactionId: twin.id,
    });
}
