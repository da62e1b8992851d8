import { ENTRY_SQL, MEMBER_ENTRY_KINDS } from '../entry-kinds.js';

const ORIGINAL_KIND = `CASE fix.operation ${MEMBER_ENTRY_KINDS.flatMap(({ name, corrects }) => (corrects ? `WHEN '${name}' THEN '${corrects.name}'` : [])).join(' ')} END`;

/** Each finds the IDs of entries or holds that break one rule. */
export const CORRECTION_FAULTS = {
  'is corrected or expired by more than its amount, or is missing': `
    SELECT undone.id FROM (
      SELECT original_id AS id, sum(abs(amount)) AS taken,
        sum(abs(amount) + coalesce(forgone, 0)) FILTER (WHERE ${ENTRY_SQL.isCorrection}) AS corrected
      FROM entries WHERE original_id IS NOT NULL GROUP BY 1
    ) AS undone LEFT JOIN entries USING (id)
    WHERE amount IS NULL OR greatest(taken, corrected) > abs(amount)`,
  "corrects the wrong kind of entry, or another partner's": `
    SELECT fix.id FROM entries AS fix JOIN entries AS original ON original.id = fix.original_id
    WHERE fix.${ENTRY_SQL.isCorrection} AND (
      fix.partner_id IS DISTINCT FROM original.partner_id
      OR original.operation::text <> ${ORIGINAL_KIND})`,
  'is a captured hold with no spend to match': `
    SELECT holds.id FROM holds LEFT JOIN entries ON entries.id = entry_id
    WHERE status = 'captured' AND (operation = 'spend' AND -entries.amount <= holds.amount) IS NOT TRUE`,
  'is a merged account that still has a balance': `
    SELECT id FROM members JOIN member_accounts ON member_id = id WHERE merged_into IS NOT NULL AND balance <> 0`,
};
