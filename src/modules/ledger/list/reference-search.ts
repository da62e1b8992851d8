import { KINDS_WITH_REFERENCES } from '../entry-kinds.js';

/** Every branch of every chain may have used the same receipt number. */
export const MAX_FOUND = 10_000;

/**
 * Finds a reference in any letter case, with the index that keeps references unique. A second index would slow every
 * earn. It extends a prefix by one letter at a time, in both cases, and drops each prefix that no reference starts with.
 * `$1` is from `spellingsOf`, and `$2` is a partner or null.
 */
export const IDS_BY_REFERENCE = `
  WITH RECURSIVE walk (partner_id, operation, prefix, depth) AS (
    SELECT partner_id, kind, '' COLLATE "C", 0
    FROM partner_accounts, unnest('{${KINDS_WITH_REFERENCES.join()}}'::operation[]) AS kind
    WHERE entry_count > 0 AND ($2::integer IS NULL OR partner_id = $2)
    UNION ALL
    SELECT partner_id, operation, prefix || piece, depth + 1 FROM walk, jsonb_array_elements_text($1::jsonb -> depth) AS piece
    WHERE starts_with((
      SELECT reference FROM entries
      WHERE partner_id = walk.partner_id AND operation = walk.operation AND reference >= prefix || piece
      ORDER BY reference LIMIT 1
    ), prefix || piece)
  )
  SELECT id FROM walk, LATERAL (
    SELECT id FROM entries WHERE partner_id = walk.partner_id AND operation = walk.operation AND reference = prefix OFFSET 0
  ) AS found
  WHERE depth = jsonb_array_length($1::jsonb) LIMIT ${MAX_FOUND}`;

/** Cuts a reference into pieces that each have at most one letter with a case, and gives each piece's spellings as JSON. */
export function spellingsOf(reference: string): string {
  const pieces = reference.match(/.\P{Cased}*/gsu) ?? [];
  return JSON.stringify(pieces.map((piece) => [...new Set([piece, piece.toLowerCase(), piece.toUpperCase()])]));
}
