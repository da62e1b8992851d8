import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { inOrderOf, serialBatchedCall } from '../../platform/batched-call.js';
import { Clock } from '../../platform/clock.js';
import { readKeysetPage } from '../../platform/database/keyset.js';
import { queryPrepared } from '../../platform/database/prepared.js';
import { allOf, SqlValues } from '../../platform/database/sql-list.js';
import { isUuid } from '../../platform/input/checks.js';
import { windowOf } from '../../platform/input/paging.js';
import { type Voucher, VOUCHER_JSON, type VoucherStatus } from '../ledger/vouchers/voucher.js';
import { VoucherKeys } from './voucher-keys.service.js';
import { type ListedVoucherView, viewVoucher } from './voucher.view.js';
import type { VouchersQuery } from './vouchers.input.js';

/** A voucher, with what is read beside it. */
export interface VoucherRecord {
  id: string;
  voucher: Voucher;
  clientId: string;
  partnerName: string;
  branchName: string | null;
  isMemberSuspended: boolean;
}

/** Newest first. */
export interface VoucherPage<View> {
  vouchers: View[];
  /** Send it as `after` for the older ones. It is absent on the last page. */
  next?: string;
  /** Send it as `before` for the newer ones. It is absent on the first page. */
  previous?: string;
}

/** Whose vouchers to read. */
export interface VoucherScope {
  partnerId?: number;
  memberId?: string;
}

const RECORDS = `
  SELECT vouchers.id, ${VOUCHER_JSON} AS voucher,
    (SELECT client_id FROM partners WHERE id = partner_id) AS "clientId",
    (SELECT name FROM partners WHERE id = partner_id) AS "partnerName",
    (SELECT name FROM branches WHERE id = branch_id) AS "branchName",
    (SELECT status = 'suspended' FROM members WHERE id = member_id) AS "isMemberSuspended"
  FROM vouchers`;

const BY_ID_OR_HASH = `
  SELECT asked, found.* FROM unnest($1::text[]) AS asked, LATERAL (
    ${RECORDS} WHERE id = asked::uuid UNION ALL ${RECORDS} WHERE code_hash = asked::uuid LIMIT 1
  ) AS found`;

/** Reads vouchers. Its callers check who may. */
@Injectable()
export class VoucherRecords {
  private readonly lookUp = serialBatchedCall(
    async (keys: readonly string[]): Promise<(VoucherRecord | undefined)[]> => {
      type Row = VoucherRecord & { asked: string };
      const rows = await queryPrepared<Row>(this.dataSource, 'vouchers_by_key', BY_ID_OR_HASH, [[...new Set(keys)]]);
      return inOrderOf(keys, rows, ({ asked }) => asked);
    },
  );

  constructor(
    private readonly dataSource: DataSource,
    private readonly keys: VoucherKeys,
    private readonly clock: Clock,
  ) {}

  async byId(id: string): Promise<VoucherRecord | undefined> {
    const record = isUuid(id) ? await this.lookUp(id) : undefined;
    return record?.id === id.toLowerCase() ? record : undefined;
  }

  async byCode(typed: string): Promise<VoucherRecord | undefined> {
    return this.byCodeHash((await this.keys.get()).hashOf(typed));
  }

  byCodeHash(hash: string): Promise<VoucherRecord | undefined> {
    return this.lookUp(hash);
  }

  async page<View>(
    { partnerId, memberId }: VoucherScope,
    query: VouchersQuery,
    view: (record: VoucherRecord) => View,
  ): Promise<VoucherPage<View>> {
    const { status, rewardId } = query;
    if ([rewardId, memberId].some((id) => id !== undefined && !isUuid(id))) return { vouchers: [] };
    const { rows, next, previous } = await readKeysetPage(query, windowOf(query).limit, (stretch) => {
      const values = new SqlValues();
      const where = allOf([
        partnerId === undefined ? undefined : `partner_id = ${values.add(partnerId)}`,
        memberId && `member_id = ${values.add(memberId)}`,
        rewardId && `reward_id = ${values.add(rewardId)}`,
        status && this.hasStatus(status, values),
        stretch.beyond && `id ${stretch.isBackward ? '>' : '<'} ${values.add(stretch.beyond)}`,
      ]);
      const order = `ORDER BY id ${stretch.isBackward ? 'ASC' : 'DESC'} LIMIT ${stretch.limit}`;
      return this.dataSource.query<VoucherRecord[]>(`${RECORDS} WHERE ${where} ${order}`, values.all);
    });
    return { vouchers: rows.map(view), next, previous };
  }

  /** For a partner's owners and for staff. */
  list(scope: VoucherScope, query: VouchersQuery): Promise<VoucherPage<ListedVoucherView>> {
    return this.page(scope, query, (record) => this.listed(record));
  }

  listed({ voucher, clientId, partnerName, branchName }: VoucherRecord): ListedVoucherView {
    return { ...viewVoucher(voucher, this.clock.nowMs()), userId: voucher.memberId, clientId, partnerName, branchName };
  }

  private hasStatus(status: VoucherStatus, values: SqlValues): string {
    if (status === 'issued') return `status = 'issued' AND expires_at > ${values.add(this.clock.now())}`;
    if (status !== 'expired') return `status = ${values.add(status)}`;
    return `(status = 'expired' OR status = 'issued' AND expires_at <= ${values.add(this.clock.now())})`;
  }
}
