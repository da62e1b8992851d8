import type pg from 'pg';
import { binaryArray } from '../../../platform/database/binary-array.js';
import { runPrepared } from '../../../platform/database/prepared.js';
import { msg, type Message } from '../../../platform/i18n/message.js';
import { differOnlyInFormat } from '../../ledger/reference-forms.js';
import type { RowOutcome } from '../importer.js';
import { saleKeySql } from './dry-run.js';
import { bySale, isOfSameAmount, RECEIPT_OF_ENTRY, type ImportedSale, type RecordedSale, type Scope } from './sale.js';
import { findUsedReferences, type UsedReference } from './used-references.js';

/** A spreadsheet keeps no more digits than this. */
const MAX_DIGITS = 15;
const GROUPED_NUMBER = /^([1-9]\d{0,2}(?:[.\s'’]\d{3})+|[1-9]\d*)(?:[.,]00?)?$/;

/**
 * The member's earns whose references have the sale's key. One receipt number at two branches is two sales, but a sale may
 * have been recorded once with its branch and once without. The `OFFSET`s keep each read to the index that is meant for it.
 */
const ALIKE = {
  name: 'imports_alike_sales',
  text: `
    SELECT index, alike.reference, alike.amount, receipt
    FROM unnest($3::integer[], $4::uuid[], $5::bigint[], $6::text[], $7::integer[], $8::bigint[])
      AS asked (index, account, mark, form, branch, sparks),
    LATERAL (
      SELECT reference, amount::bigint, branch_id, ${RECEIPT_OF_ENTRY} AS receipt FROM (
        SELECT id, reference, amount, branch_id FROM reference_keys AS keyed, LATERAL (
          SELECT * FROM entries WHERE member_id = account AND number = keyed.number LIMIT 1
        ) AS entry
        WHERE mark > 0 AND keyed.member_id = account AND key = reference_key(form) AND partner_id = $1
        UNION ALL SELECT id, reference, amount, branch_id FROM (
          SELECT * FROM entries WHERE member_id = account AND number > mark OFFSET 0
        ) AS unkeyed
        WHERE CASE WHEN partner_id = $1 AND operation = 'earn' AND coalesce(amount = sparks, true)
          THEN reference_key(reference) = reference_key(form) END
      ) AS entries
      UNION ALL SELECT regexp_replace(name, chr(1) || '\\d*$', ''), amount, nullif(substring(name FROM '\\d*$'), '')::integer, receipt
      FROM rehearsed_rows WHERE $2::uuid IS NOT NULL AND sale_key = ${saleKeySql('$2::uuid', 'account', 'reference_key(form)')}
      OFFSET 0
    ) AS alike
    WHERE coalesce(branch_id = branch, true) ORDER BY index, alike.reference`,
};

async function findAlike(
  client: pg.ClientBase,
  { partnerId, dryRunId }: Scope,
  sales: ImportedSale[],
): Promise<Map<ImportedSale, RecordedSale[]>> {
  const asked = sales.flatMap((sale, index) => sale.accounts.map((account) => ({ index, account, sale })));
  const rows = await runPrepared<RecordedSale & { index: number }>(client, ALIKE, [
    partnerId,
    dryRunId,
    asked.map(({ index }) => index),
    binaryArray(
      'uuid',
      asked.map(({ account }) => account.id),
    ),
    asked.map(({ account }) => account.mark),
    binaryArray(
      'text',
      asked.map(({ sale }) => sale.reference),
    ),
    asked.map(({ sale }) => sale.branchId),
    asked.map(({ sale }) => sale.amount),
  ]);
  return bySale(sales, rows);
}

/** The outcome of each sale that must not go to the ledger, because it is or may be there. */
export async function findRepeats(
  client: pg.ClientBase,
  scope: Scope & { allowsRepeats: boolean },
  sales: ImportedSale[],
): Promise<Map<ImportedSale, RowOutcome>> {
  const [used, alike] = await Promise.all([findUsedReferences(client, scope, sales), findAlike(client, scope, sales)]);
  const outcomes = new Map<ImportedSale, RowOutcome>();
  for (const sale of new Set([...used.keys(), ...alike.keys()])) {
    const outcome = judge(sale, used.get(sale) ?? [], alike.get(sale) ?? [], scope.allowsRepeats);
    if (outcome) outcomes.set(sale, outcome);
  }
  return outcomes;
}

function judge(
  sale: ImportedSale,
  used: UsedReference[],
  alike: RecordedSale[],
  allowsRepeats: boolean,
): RowOutcome | undefined {
  if (used.some((each) => each.memberId === sale.memberId && isOfSameAmount(sale, each))) return 'already';
  const sameAmount = alike.filter((each) => isOfSameAmount(sale, each));
  if (sameAmount.some(({ reference }) => reference === sale.reference || reference === sale.asWritten))
    return 'already';
  if (used[0]) return { refusal: usedMessage(used[0]) };
  if (sameAmount.some(({ reference }) => areSameNumber(reference, sale.reference))) return 'already';
  if (allowsRepeats) return undefined;

  const isTwin = ({ reference }: RecordedSale): boolean => differOnlyInFormat(reference, sale.reference);
  const twin = sameAmount.find(isTwin);
  if (twin) return { refusal: msg('import.likelyRepeat', { reference: twin.reference }) };
  // An earn has no total to compare with a purchase's.
  const earn = sale.receipt === null ? undefined : alike.find((each) => each.receipt === null && isTwin(each));
  return earn && { refusal: msg('import.likelyRepeatOfEarn', { reference: earn.reference, amount: earn.amount }) };
}

const usedMessage = ({ amount, receipt, memberId }: UsedReference): Message =>
  receipt === null
    ? msg('import.referenceUsed', { amount, memberId })
    : msg('import.referenceUsedByPurchase', { receipt, amount, memberId });

/** Thousands separators make no other receipt. Leading zeros may, because two tills may pad their numbers differently. */
function areSameNumber(one: string, other: string): boolean {
  const [a, b] = [one, other].map((reference) => GROUPED_NUMBER.exec(reference)?.[1]?.replace(/\D/g, ''));
  return a !== undefined && a === b && a.length <= MAX_DIGITS;
}
