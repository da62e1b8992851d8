import { beginLargeRecall } from './clients/recalling.js';
import type { Session } from './clients/session.js';
import { onDatabase, type Stage } from './world.js';

/** A voucher is good for a day at least. Every second open one has its end brought forward, and the job is not left to its minute. */
const AGE_VOUCHERS = `
  WITH aged AS (
    UPDATE vouchers SET expires_at = created_at + interval '1 millisecond' WHERE id IN (
      SELECT id FROM vouchers WHERE id IN (
        SELECT id FROM (SELECT id, row_number() OVER (ORDER BY id) AS place FROM vouchers WHERE status = 'issued') AS open
        WHERE place % 2 = 1)
      FOR UPDATE SKIP LOCKED)
  ) SELECT FROM graphile_worker.add_job('lapse_vouchers')`;

/** On the day on which the bonus was switched on, which has come by every node's clock. A member's page would allow none so soon. */
const BRING_BIRTHDAYS = `
  INSERT INTO birthdays (member_id, day, month, next_on)
  SELECT id, extract(day FROM today), extract(month FROM today), today
  FROM unnest($1::uuid[]) AS id, (SELECT (birthday_bonus_from AT TIME ZONE time_zone)::date AS today FROM programme) AS programme
  WHERE id NOT IN (SELECT member_id FROM birthdays) LIMIT 2`;

const REWARDED_EARN = `
  SELECT entries.id AS target, entries.member_id AS "memberId", client_id AS "clientId", branches.code AS branch
  FROM automatic_bonuses JOIN entries ON entries.id = earn_id JOIN partners ON partners.id = partner_id
    LEFT JOIN branches ON branches.id = branch_id
  WHERE NOT is_taken_back LIMIT 1`;

/**
 * Gives the service's own jobs work to do: vouchers to expire, birthdays to pay, a referral to take back and a recall.
 * It is called just before each fault, and once at the end.
 */
export async function bringWorkDue(stage: Stage, session: Session): Promise<void> {
  if (!session.world.isExtended) return;
  const [earn] = await onDatabase(stage, async (database) => {
    await database.query(AGE_VOUCHERS);
    await database.query(BRING_BIRTHDAYS, [session.world.history.dormantIds]);
    return (await database.query<{ target: string }>(REWARDED_EARN)).rows;
  });
  if (earn) {
    const given = { kind: 'reversal', ...earn } as const;
    await session.run(session.prepare(given, '/admin/reversals', session.staff, { transactionId: earn.target }));
  }
  await beginLargeRecall(session);
}
