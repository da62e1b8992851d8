import type { EntityManager } from 'typeorm';
import { FindingGrouper, isForPartner, type Found, type OpenAlert } from './finding-grouper.js';

/** Those about the members that were found, those about a whole partner, and those that count towards a flood. */
const READ = `
  SELECT * FROM (
    SELECT id, partner_id AS "partnerId", member_id AS "accountId", findings, raised_at AS "raisedAt",
      (SELECT coalesce(merged_into, id) FROM members WHERE id = member_id) AS "memberId"
    FROM alerts WHERE resolved_at IS NULL
  ) AS open WHERE "memberId" = ANY ($1) OR "memberId" IS NULL OR findings @> '[{"kind": "unusual_issuing"}]' OR "raisedAt" > $2::timestamptz - interval '24 hours' ORDER BY id`;

const SAVE = `
  INSERT INTO alerts (id, member_id, partner_id, kinds, findings, is_for_partner, raised_at, updated_at)
  SELECT id, "accountId", "partnerId", kinds, findings, "isForPartner", $2, $2 FROM jsonb_to_recordset($1)
    AS given (id uuid, "accountId" uuid, "partnerId" integer, kinds text[], findings jsonb, "isForPartner" boolean)
  ON CONFLICT (id) DO UPDATE
  SET kinds = excluded.kinds, findings = excluded.findings, is_for_partner = excluded.is_for_partner, updated_at = $2`;

const FLOODED = `
  SELECT partner_id AS id FROM alerts WHERE 'flood' = ANY (kinds) AND resolved_at IS NULL AND partner_id IS NOT NULL
    AND raised_at > $1::timestamptz - interval '24 hours'`;

export async function floodedPartners(manager: EntityManager, now: Date): Promise<number[]> {
  return (await manager.query<{ id: number }[]>(FLOODED, [now])).map(({ id }) => id);
}

/** Raises alerts for the findings, or adds them to those that are open. */
export async function fileFindings(
  manager: EntityManager,
  found: Found[],
  maxAlerts: number,
  now: Date,
): Promise<void> {
  if (found.length === 0) return;
  const memberIds = [...new Set(found.flatMap(({ memberId }) => memberId ?? []))];
  const grouper = new FindingGrouper(await manager.query<OpenAlert[]>(READ, [memberIds, now]), maxAlerts, now);
  grouper.addAll(found);
  const rows = [...grouper.changed].map((alert) => ({
    ...alert,
    kinds: alert.findings.map(({ kind }) => kind),
    isForPartner: isForPartner(alert),
  }));
  await manager.query(SAVE, [JSON.stringify(rows), now]);
}
