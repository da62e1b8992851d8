import { ENTRY_SQL } from '../entry-kinds.js';

const SPARKS_NOW = `coalesce((standing ->> 'sparks')::integer, sparks)`;
const AWARDS_NOW = `coalesce(standing -> 'awards', awards)`;

/** Adds up one figure of a list of `StoredAward`s. */
const sumOf = (figure: 'sparks' | 'cost', awards: string): string =>
  `(SELECT sum((award ->> ${figure === 'sparks' ? 0 : 1})::bigint) FROM json_array_elements(${awards}) AS award)`;

/** Each finds the IDs of purchases, returns or campaigns that break one rule. */
export const PURCHASE_FAULTS = {
  'is a purchase with no earn to match': `
    SELECT id FROM purchases LEFT JOIN entries USING (id)
    WHERE CASE WHEN sparks = 0 THEN operation IS NULL ELSE
      operation = 'earn' AND amount = sparks AND entries.partner_id = purchases.partner_id
      AND entries.reference = purchases.reference AND entries.branch_id IS NOT DISTINCT FROM purchases.branch_id
      AND (entries.member_id = purchases.member_id OR entries.member_id = ANY (accounts_of(purchases.member_id)))
    END IS NOT TRUE`,
  'is a purchase whose awards do not add up': `
    SELECT id FROM purchases WHERE (${sumOf('sparks', 'awards')} = sparks + clipped
      AND ${sumOf('cost', 'awards')} = sparks AND ${sumOf('cost', AWARDS_NOW)} = ${SPARKS_NOW}) IS NOT TRUE`,
  'is a purchase whose Sparks do not match its reversals': `
    SELECT id FROM purchases LEFT JOIN (
      SELECT original_id AS id, sum(abs(amount) + coalesce(forgone, 0)) AS reversed
      FROM entries WHERE original_id IS NOT NULL AND ${ENTRY_SQL.isCorrection} GROUP BY 1
    ) AS undone USING (id)
    WHERE ${SPARKS_NOW} <> sparks - coalesce(reversed, 0)`,
  'is a return with no reversal to match': `
    SELECT id FROM purchase_returns LEFT JOIN entries USING (id)
    WHERE CASE WHEN sparks = 0 THEN operation IS NULL ELSE
      operation = 'reversal' AND original_id = purchase_id AND abs(amount) + coalesce(forgone, 0) = sparks
    END IS NOT TRUE`,
  'is a campaign whose cost does not match its purchases': `
    SELECT coalesce(public_id::text, campaign_id::text) AS id FROM campaign_costs AS stored FULL JOIN (
      SELECT (award ->> 2)::integer AS campaign_id, sum((award ->> 1)::bigint) AS sparks, count(*) AS purchases
      FROM purchases, json_array_elements(${AWARDS_NOW}) AS award
      WHERE award ->> 2 IS NOT NULL AND award ->> 1 <> '0' GROUP BY 1
    ) AS counted USING (campaign_id) LEFT JOIN campaigns ON campaigns.id = campaign_id
    WHERE (coalesce(stored.sparks, 0), coalesce(stored.purchases, 0)) <> (coalesce(counted.sparks, 0), coalesce(counted.purchases, 0))`,
};
