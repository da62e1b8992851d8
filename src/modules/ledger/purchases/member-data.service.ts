import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { type MemberData, mergeSql, moveRows } from '../../../platform/database/member-data.js';
import { NIL_UUID } from '../../../platform/input/checks.js';
import { moneyText } from '../../../platform/money.js';
import { lineOf } from '../../earning/sale.js';
import { standingOf } from '../rules/purchases.js';
import { type Purchase, purchaseSql, viewPurchase } from './purchase.js';

/** A purchase may have 1,000 lines. */
const PURCHASES_PER_READ = 20;
const PURCHASES_PER_UPDATE = 200;

/** A place in `purchases_by_member`. */
interface Place {
  partnerId: number;
  id: string;
}

const START: Place = { partnerId: 0, id: NIL_UUID };

/** The next `$4` purchases of the member `$1`, after the `Place` in `$2` and `$3`. */
const NEXT = 'FROM purchases WHERE member_id = $1 AND (partner_id, id) > ($2, $3) ORDER BY partner_id, id LIMIT $4';

const SUM_COUNTS = `
  WITH moved AS (DELETE FROM campaign_counts WHERE member_id = $1 RETURNING *)
  INSERT INTO campaign_counts AS old SELECT $2, campaign_id, stamps, awarded FROM moved
  ON CONFLICT (member_id, campaign_id) DO UPDATE SET stamps = old.stamps + excluded.stamps, awarded = old.awarded + excluded.awarded`;

/** Of what is left of each line, it keeps only whether nothing is. A hash goes too, because a short receipt can be guessed from it. */
const ERASE = `
  WITH chosen AS (SELECT partner_id, id ${NEXT}),
  returns AS (UPDATE purchase_returns SET receipt_hash = NULL WHERE purchase_id = ANY (ARRAY(SELECT id FROM chosen))),
  erased AS (
    UPDATE purchases SET lines = NULL, receipt_hash = NULL, standing = (standing::jsonb || jsonb_build_object(
      'left', CASE WHEN '["0"]' @> (standing::jsonb -> 'left') THEN '["0"]'::jsonb END))::json
    WHERE id = ANY (ARRAY(SELECT id FROM chosen)))
  SELECT partner_id AS "partnerId", id FROM chosen ORDER BY partner_id DESC, id DESC LIMIT 1`;

const EXPORT = `
  SELECT partner_id AS "partnerId", id, occurred_at AS "occurredAt", ${purchaseSql({ withLines: true })} AS purchase,
    (SELECT name FROM partners WHERE id = partner_id) AS "partnerName",
    (SELECT name FROM branches WHERE id = branch_id) AS "branchName",
    (SELECT json_agg(json_build_object('id', id, 'reference', reference, 'total', total, 'sparks', sparks) ORDER BY id)
     FROM purchase_returns WHERE purchase_id = purchases.id) AS returns
  ${NEXT}`;

interface ExportRow extends Place {
  occurredAt: Date;
  purchase: Purchase;
  partnerName: string;
  branchName: string | null;
  returns: object[] | null;
}

/** A merge must hold both ledger accounts' locks before these steps run. It moves the rows, because the writer reads no former IDs. */
@Injectable()
export class PurchasesMemberData {
  readonly tables: MemberData = {
    purchases: {
      merge: { run: moveRows },
      erase: {
        afterCommit: ({ id }) => this.eraseLines(id),
        keptBecause: 'A sale can still be returned, and its reference stays used. Only what was bought is cleared.',
      },
      export: { field: 'purchases', stream: (memberId) => this.exported(memberId) },
    },
    purchase_returns: {
      merge: { keptBecause: 'A return belongs to its purchase.' },
      erase: { keptBecause: "Its reference stays used. Its hash is cleared with its purchase's lines." },
      export: { omittedBecause: 'Each purchase lists its returns.' },
    },
    campaign_counts: {
      merge: { run: mergeSql(SUM_COUNTS) },
      erase: { keptBecause: 'It only counts purchases, which stay.' },
      export: { omittedBecause: 'It only counts the exported purchases.' },
    },
  };

  constructor(private readonly dataSource: DataSource) {}

  /** The member is already marked as erased, so no purchase is added meanwhile. Safe to repeat. */
  private async eraseLines(memberId: string): Promise<void> {
    for (let after: Place | undefined = START; after;) after = await this.eraseSome(memberId, after);
  }

  private eraseSome(memberId: string, { partnerId, id }: Place): Promise<Place | undefined> {
    return this.dataSource.transaction(async (manager) => {
      // Without this lock, a return that had read the lines could write what is left of them afterwards.
      await manager.query('SELECT FROM member_accounts WHERE member_id = $1 FOR SHARE', [memberId]);
      const [last] = await manager.query<Place[]>(ERASE, [memberId, partnerId, id, PURCHASES_PER_UPDATE]);
      return last;
    });
  }

  /** Partner by partner, oldest first. */
  private async *exported(memberId: string): AsyncGenerator<object> {
    for (let after: Place | undefined = START; after;) {
      const values: unknown[] = [memberId, after.partnerId, after.id, PURCHASES_PER_READ];
      const rows = await this.dataSource.query<ExportRow[]>(EXPORT, values);
      yield* rows.map(toExport);
      after = rows[PURCHASES_PER_READ - 1];
    }
  }
}

/** The purchase as it was sold, and as it stands after any returns and reversals. */
function toExport({ purchase, occurredAt, partnerName, branchName, returns }: ExportRow): object {
  const { total, sparks, clipped, awards } = viewPurchase(purchase, standingOf(purchase));
  return {
    ...viewPurchase(purchase, purchase),
    occurredAt,
    partnerName,
    branchName,
    lines:
      purchase.lines?.map((line) => ({
        total: moneyText(lineOf(line).total, purchase.currency),
        sku: line[1],
        category: line[2],
      })) ?? null,
    returns: returns ?? [],
    now: { total, sparks, clipped, awards },
  };
}
