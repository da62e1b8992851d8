import type { EntityManager } from 'typeorm';
import { mayBeSameReceipt } from '../reference-forms.js';
import { MAX_FOUND } from './reference-search.js';

/** What may stand anywhere in a form of a reference: a zero, a space or punctuation. */
const FILLERS = '0 !"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~\u00a0\u202f’‐‑–—';

/**
 * Candidates for the partner `$2`'s earns whose references differ only in format from one, for `differOnlyInFormat` to
 * judge. It walks the index as `IDS_BY_REFERENCE` does, and may also step over a filler. `$1` is from `formsOf`.
 */
const EARN_IDS_BY_FORM = `
  WITH RECURSIVE walk (prefix, depth) AS (
    SELECT '' COLLATE "C", 0
    UNION
    SELECT prefix || piece, depth + step FROM walk, LATERAL (
      SELECT jsonb_array_elements_text($1::jsonb -> 'letters' -> depth), 1
      UNION ALL SELECT jsonb_array_elements_text($1::jsonb -> 'fillers'), 0
    ) AS next (piece, step)
    WHERE starts_with((
      SELECT reference FROM entries WHERE partner_id = $2 AND operation = 'earn' AND reference >= prefix || piece
      ORDER BY reference LIMIT 1
    ), prefix || piece)
  )
  SELECT id FROM walk, LATERAL (
    SELECT id FROM entries WHERE partner_id = $2 AND operation = 'earn' AND reference = prefix OFFSET 0
  ) AS found
  WHERE depth = jsonb_array_length($1::jsonb -> 'letters') LIMIT ${MAX_FOUND}`;

function formsOf(reference: string): string {
  const letters = (reference.match(/(?!0)[\p{L}\p{M}\p{N}]/gu) ?? []).map((letter) => [
    ...new Set([letter, letter.normalize('NFKC')].flatMap((form) => [form, form.toLowerCase(), form.toUpperCase()])),
  ]);
  const ownFillers = reference.match(/[^\p{L}\p{M}\p{N}]/gu) ?? [];
  return JSON.stringify({ letters, fillers: [...new Set([...Array.from(FILLERS), ...ownFillers])] });
}

/** The IDs of a partner's earns that may be the member's receipt with this reference, however it was written. */
export async function findEarnsWrittenLike(
  manager: EntityManager,
  { partnerId, memberId, reference }: { partnerId: number; memberId: string; reference: string },
): Promise<string[]> {
  const candidates = await manager.query<{ id: string; reference: string; isOwn: boolean }[]>(
    `SELECT id, reference, member_id = ANY (accounts_of($3)) AS "isOwn" FROM entries
     WHERE id = ANY (ARRAY(${EARN_IDS_BY_FORM}))`,
    [formsOf(reference), partnerId, memberId],
  );
  return candidates.filter((earn) => mayBeSameReceipt(earn.reference, reference, earn.isOwn)).map(({ id }) => id);
}
