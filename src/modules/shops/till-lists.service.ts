import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { paginationOf, windowOf, type Pagination } from '../../platform/input/paging.js';
import { notFound } from '../../platform/refusal.js';
import { CALLING_PARTNER_COLUMNS, MAY_CALL, type CallingPartner } from '../partners/partner-credentials.service.js';
import { tillRightsOf } from '../partners/rights.js';
import { naturalOrder, orderOf } from './order-sql.js';
import type { ShopManager } from './shop-manager.js';
import type { TillResult, TillView } from './shop-views.js';
import type { TillQuery } from './shops.input.js';
import { TillIssues } from './till-issues.service.js';
import { TillUses } from './till-uses.service.js';
import { isTillId } from './till.entity.js';

export interface TillList {
  tills: TillView[];
  pagination: Pagination;
}

type Times = 'lastUsedAt' | 'createdAt' | 'revokedAt';
type Row = Omit<TillView, Times | 'effectiveRights' | 'issuedToday'> &
  Record<Times, Date | null> & { createdAt: Date; rowId: number };

const TILLS = `(
  SELECT t.id AS "rowId", public_id AS id, t.name, code AS branch, b.name AS "branchName", rights,
    daily_limit AS "dailyLimit", last_used_at AS "lastUsedAt", t.created_at AS "createdAt", revoked_at AS "revokedAt",
    CASE WHEN revoked_at IS NOT NULL THEN 'revoked'
      WHEN b.is_active AND EXISTS (SELECT FROM partners WHERE id = $1 AND ${MAY_CALL}) THEN 'active'
      ELSE 'stopped' END AS status
  FROM tills t JOIN branches b ON b.id = branch_id LEFT JOIN till_uses ON till_id = t.id WHERE t.partner_id = $1
) AS tills`;

const MATCHING = `
  WHERE coalesce(status = $2, status <> 'revoked') AND ($3::text IS NULL OR lower(branch) = lower($3))
  AND strpos(lower(concat_ws(' ', id, branch, "branchName", name)), lower($4)) > 0`;

const ORDERS = {
  branch: [...naturalOrder('"branchName"'), 'branch', ...naturalOrder('name'), '"rowId"'],
  name: [...naturalOrder('name'), '"rowId"'],
  lastUsedAt: ['"lastUsedAt"', '"rowId"'],
  createdAt: ['"rowId"'],
};

const ROWS_PER_READ = 2000;

/** Reading a partner's tills. */
@Injectable()
export class TillLists {
  constructor(
    private readonly dataSource: DataSource,
    private readonly uses: TillUses,
    private readonly issues: TillIssues,
  ) {}

  async list(by: ShopManager, query: TillQuery): Promise<TillList> {
    await this.uses.save();
    const [{ total }] = await this.dataSource.query<[{ total: number }]>(
      `SELECT count(*) AS total FROM ${TILLS} ${MATCHING}`,
      [by.partnerId, ...filterOf(query)],
    );
    return { tills: await this.find(by, query, windowOf(query)), pagination: paginationOf(query, total) };
  }

  async *all(by: ShopManager, query: TillQuery): AsyncGenerator<TillView> {
    await this.uses.save();
    // The order is read once, so that a till that is used meanwhile is neither missed nor repeated.
    const order = await this.dataSource.query<{ id: string }[]>(
      `SELECT id FROM ${TILLS} ${MATCHING} ${sorted(query)}`,
      [by.partnerId, ...filterOf(query)],
    );
    for (let start = 0; start < order.length; start += ROWS_PER_READ) {
      const ids = order.slice(start, start + ROWS_PER_READ).map(({ id }) => id);
      const inOrder = 'JOIN unnest($2::text[]) WITH ORDINALITY AS asked (id, place) USING (id) ORDER BY place';
      yield* await this.select(this.dataSource.manager, by, inOrder, [ids]);
    }
  }

  async get(by: ShopManager, id: string): Promise<TillResult> {
    await this.uses.save();
    return { till: await this.read(this.dataSource.manager, by, id) };
  }

  /** For the answer to a write, inside its transaction. */
  async read(manager: EntityManager, by: ShopManager, id: string): Promise<TillView> {
    const [till] = isTillId(id) ? await this.select(manager, by, 'WHERE id = $2', [id]) : [];
    if (!till) throw notFound('till');
    return till;
  }

  private find(by: ShopManager, query: TillQuery, window: { limit: number; offset: number }): Promise<TillView[]> {
    const values = [...filterOf(query), window.limit, window.offset];
    return this.select(this.dataSource.manager, by, `${MATCHING} ${sorted(query)} LIMIT $5 OFFSET $6`, values);
  }

  private async select(
    manager: EntityManager,
    by: ShopManager,
    clauses: string,
    values: unknown[],
  ): Promise<TillView[]> {
    const rows = await manager.query<Row[]>(`SELECT tills.* FROM ${TILLS} ${clauses}`, [by.partnerId, ...values]);
    const [partner] = await manager.query<[CallingPartner]>(
      `SELECT ${CALLING_PARTNER_COLUMNS} FROM partners WHERE id = $1`,
      [by.partnerId],
    );
    const allowed = tillRightsOf(partner);
    const issued = await this.issues.issuedToday(
      rows.map(({ rowId }) => rowId),
      manager,
    );
    return rows.map(({ rowId, ...row }) => ({
      ...row,
      issuedToday: issued.get(rowId) ?? 0,
      effectiveRights: row.rights.filter((right) => allowed.includes(right)),
      lastUsedAt: row.lastUsedAt?.toISOString() ?? null,
      createdAt: row.createdAt.toISOString(),
      revokedAt: row.revokedAt?.toISOString() ?? null,
    }));
  }
}

const filterOf = ({ status, branch, q = '' }: TillQuery): unknown[] => [status, branch, q.trim()];

const sorted = ({ sort = 'branch' }: TillQuery): string => `ORDER BY ${orderOf(sort, ORDERS)}`;
