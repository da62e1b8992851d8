import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { Clock } from '../../platform/clock.js';
import type { Outcome } from '../../platform/envelope.js';
import { msg } from '../../platform/i18n/message.js';
import { paginationOf, windowOf, type Pagination } from '../../platform/input/paging.js';
import { KeyedWrites } from '../../platform/keyed-writes.service.js';
import { invalidRequest, notFound } from '../../platform/refusal.js';
import { Branch } from './branch.entity.js';
import { naturalOrder, orderOf } from './order-sql.js';
import { keyedWriteOf, lockShops, requireRoom, type ShopManager } from './shop-manager.js';
import type { BranchResult, BranchView } from './shop-views.js';
import { BRANCH_CODE, type BranchChanges, type BranchQuery, type NewBranch } from './shops.input.js';

export interface BranchList {
  branches: BranchView[];
  pagination: Pagination;
}

const COLUMNS = `
  code, name, address, is_active AS "isActive", created_at AS "createdAt",
  (SELECT count(*) FROM tills WHERE (partner_id, branch_id) = (b.partner_id, b.id) AND revoked_at IS NULL) AS tills`;

const MATCHING = `
  FROM branches b WHERE partner_id = $1 AND ($2::boolean IS NULL OR is_active = $2)
  AND strpos(lower(concat_ws(' ', code, name, address)), lower($3)) > 0`;

const ORDERS = {
  code: [...naturalOrder('code'), 'id'],
  name: [...naturalOrder('name'), 'id'],
  tills: ['tills', 'id'],
  createdAt: ['id'],
};

/** The partner's branch with this code, in any letter case. */
export async function findBranch(manager: EntityManager, partnerId: number, code: string): Promise<Branch | null> {
  if (!BRANCH_CODE.test(code)) return null;
  return manager
    .createQueryBuilder(Branch, 'b')
    .where('b.partner_id = :partnerId AND lower(b.code) = lower(:code)', { partnerId, code })
    .getOne();
}

/** For a code that a request gives as `branch`. */
export async function branchIdOf(manager: EntityManager, partnerId: number, code: string): Promise<number> {
  const branch = await findBranch(manager, partnerId, code);
  if (!branch) throw invalidRequest({ branch: msg('shops.noSuchBranch') });
  return branch.id;
}

/** Managing a partner's branches. */
@Injectable()
export class Branches {
  constructor(
    private readonly dataSource: DataSource,
    private readonly keyedWrites: KeyedWrites,
    private readonly clock: Clock,
  ) {}

  async list(by: ShopManager, query: BranchQuery): Promise<BranchList> {
    const [{ total }] = await this.dataSource.query<[{ total: number }]>(
      `SELECT count(*) AS total ${MATCHING}`,
      filterOf(by, query),
    );
    return { branches: await this.all(by, query, windowOf(query)), pagination: paginationOf(query, total) };
  }

  /** A partner's branches are few enough to read whole. */
  all(by: ShopManager, query: BranchQuery = {}, window?: { limit: number; offset: number }): Promise<BranchView[]> {
    return read(
      this.dataSource.manager,
      `${MATCHING} ORDER BY ${orderOf(query.sort ?? 'code', ORDERS)} LIMIT $4 OFFSET $5`,
      [...filterOf(by, query), window?.limit, window?.offset],
    );
  }

  async get({ partnerId }: ShopManager, code: string, manager = this.dataSource.manager): Promise<BranchResult> {
    const [branch] = BRANCH_CODE.test(code)
      ? await read(manager, 'FROM branches b WHERE partner_id = $1 AND lower(code) = lower($2)', [partnerId, code])
      : [];
    if (!branch) throw notFound('branch');
    return { branch };
  }

  create(by: ShopManager, input: NewBranch): Promise<Outcome<BranchResult>> {
    const { partnerId } = by;
    return this.keyedWrites.run(keyedWriteOf(by, 'branches.create', input), async (manager) => {
      await lockShops(manager, partnerId);
      const existing = await findBranch(manager, partnerId, input.code);
      if (existing) throw invalidRequest({ code: msg('shops.codeTaken', { name: existing.name }) });
      await requireRoom(manager, partnerId, 'branches', 1);
      await manager.insert(Branch, newBranchRow(partnerId, input, this.clock.now()));
      return this.get(by, input.code, manager);
    });
  }

  update(by: ShopManager, code: string, changes: BranchChanges): Promise<Outcome<BranchResult>> {
    const { partnerId } = by;
    return this.keyedWrites.run(keyedWriteOf(by, 'branches.update', { code, ...changes }), async (manager) => {
      await lockShops(manager, partnerId);
      const branch = await findBranch(manager, partnerId, code);
      if (!branch) throw notFound('branch');
      const { name = branch.name, address = branch.address, isActive = branch.isActive } = changes;
      await manager.update(Branch, branch.id, { name, address: address || null, isActive });
      return this.get(by, code, manager);
    });
  }
}

export function newBranchRow(partnerId: number, input: NewBranch, createdAt: Date): Omit<Branch, 'id'> {
  const { code, name, address, isActive } = input;
  return { partnerId, code, name, address: address || null, isActive: isActive ?? true, createdAt };
}

function filterOf({ partnerId }: ShopManager, { status, q = '' }: BranchQuery): unknown[] {
  return [partnerId, status && status === 'open', q.trim()];
}

async function read(manager: EntityManager, from: string, values: unknown[]): Promise<BranchView[]> {
  type Row = Omit<BranchView, 'createdAt'> & { createdAt: Date };
  const rows = await manager.query<Row[]>(`SELECT ${COLUMNS} ${from}`, values);
  return rows.map((row) => ({ ...row, createdAt: row.createdAt.toISOString() }));
}
