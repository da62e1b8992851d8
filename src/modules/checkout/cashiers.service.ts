import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { hash } from '@node-rs/argon2';
import { DataSource, type EntityManager } from 'typeorm';
import { Clock } from '../../platform/clock.js';
import type { Outcome } from '../../platform/envelope.js';
import { msg } from '../../platform/i18n/message.js';
import { isUuid } from '../../platform/input/checks.js';
import type { KeyedRequest } from '../../platform/input/keyed-request.js';
import { KeyedWrites } from '../../platform/keyed-writes.service.js';
import { RateLimiter, type RateLimit } from '../../platform/rate-limiter.service.js';
import { invalidRequest, limitReached, notFound } from '../../platform/refusal.js';
import { ARGON2_COST } from '../auth/sign-in/passwords/passwords.service.js';
import { branchIdOf } from '../shops/branches.service.js';
import { keyedWriteOf, lockCredentials, type ShopManager } from '../shops/shop-manager.js';
import type { CashierChanges, NewCashier } from './checkout.input.js';
import { MAX_WRONG_PINS } from './till-locks.service.js';

const MAX_CASHIERS = 1000;
/** Each takes a core for some tens of milliseconds. */
const NEW_PINS: RateLimit = { name: 'newPins', count: 120, per: 'minute' };

export interface CashierView {
  id: string;
  name: string;
  /** The code of the only branch where they work. Null if they work at all. */
  branch: string | null;
  branchName: string | null;
  /** They have tried too many wrong PINs, and need a new one. */
  isBlocked: boolean;
  createdAt: string;
}

const VIEWS = `
  SELECT cashiers.id, cashiers.name, code AS branch, branches.name AS "branchName",
    wrong_pins >= ${MAX_WRONG_PINS} AS "isBlocked", cashiers.created_at AS "createdAt"
  FROM cashiers LEFT JOIN branches ON branches.id = branch_id
  WHERE cashiers.partner_id = $1 AND ($2::uuid IS NULL OR cashiers.id = $2) ORDER BY lower(cashiers.name)`;

const CHANGE = `
  UPDATE cashiers SET name = coalesce($2, name), pin_hash = coalesce($3, pin_hash),
    wrong_pins = CASE WHEN $3 IS NULL THEN wrong_pins ELSE 0 END, branch_id = CASE WHEN $4 THEN $5 ELSE branch_id END,
    pin_changed_at = CASE WHEN $3 IS NULL THEN pin_changed_at ELSE $6 END
  WHERE id = $1`;

/** The people who can unlock a partner's paired devices. */
@Injectable()
export class Cashiers {
  constructor(
    private readonly dataSource: DataSource,
    private readonly keyed: KeyedWrites,
    private readonly limiter: RateLimiter,
    private readonly clock: Clock,
  ) {}

  async list({ partnerId }: ShopManager): Promise<{ cashiers: CashierView[] }> {
    return { cashiers: await read(this.dataSource.manager, partnerId) };
  }

  get({ partnerId }: ShopManager, id: string): Promise<{ cashier: CashierView }> {
    return readOne(this.dataSource.manager, partnerId, id);
  }

  async create(by: ShopManager, input: NewCashier): Promise<Outcome<{ cashier: CashierView }>> {
    const { partnerId } = by;
    const pinHash = await this.hashOf(partnerId, input.pin);
    return this.write(by, 'create', input, async (manager) => {
      const sql = 'SELECT count(*) FROM cashiers WHERE partner_id = $1';
      const [{ count }] = await manager.query<[{ count: number }]>(sql, [partnerId]);
      if (count >= MAX_CASHIERS) throw limitReached('cashiers', msg('cashiers.tooMany', { max: MAX_CASHIERS }));
      const id = randomUUID();
      await requireFreeName(manager, partnerId, id, input.name);
      await manager.query(
        'INSERT INTO cashiers (id, partner_id, branch_id, name, pin_hash, created_at) VALUES ($1, $2, $3, $4, $5, $6)',
        [
          id,
          partnerId,
          input.branch ? await branchIdOf(manager, partnerId, input.branch) : null,
          input.name,
          pinHash,
          this.clock.now(),
        ],
      );
      return readOne(manager, partnerId, id);
    });
  }

  async change(by: ShopManager, id: string, changes: CashierChanges): Promise<Outcome<{ cashier: CashierView }>> {
    const [{ partnerId }, { name, pin, branch }] = [by, changes];
    const pinHash = pin === undefined ? null : await this.hashOf(partnerId, pin);
    return this.write(by, `change:${id}`, changes, async (manager) => {
      await readOne(manager, partnerId, id);
      if (name !== undefined) await requireFreeName(manager, partnerId, id, name);
      const branchId = branch ? await branchIdOf(manager, partnerId, branch) : null;
      await manager.query(CHANGE, [id, name, pinHash, branch !== undefined, branchId, this.clock.now()]);
      if (pinHash) await manager.query('UPDATE till_devices SET cashier_id = NULL WHERE cashier_id = $1', [id]);
      return readOne(manager, partnerId, id);
    });
  }

  /** Every device that they have unlocked is locked. Their transactions keep their name. */
  remove(by: ShopManager, id: string, request: KeyedRequest): Promise<Outcome<{ cashier: CashierView }>> {
    return this.write(by, `remove:${id}`, request, async (manager) => {
      const removed = await readOne(manager, by.partnerId, id);
      await manager.query('DELETE FROM cashiers WHERE id = $1', [id]);
      return removed;
    });
  }

  private write<Data>(
    by: ShopManager,
    action: string,
    input: KeyedRequest,
    work: (manager: EntityManager) => Promise<Data>,
  ): Promise<Outcome<Data>> {
    return this.keyed.run(keyedWriteOf(by, `cashiers.${action}`, input), async (manager) => {
      await lockCredentials(manager, by);
      return work(manager);
    });
  }

  private async hashOf(partnerId: number, pin: string): Promise<string> {
    await this.limiter.take(NEW_PINS, String(partnerId));
    return hash(pin, ARGON2_COST);
  }
}

async function read(manager: EntityManager, partnerId: number, id?: string): Promise<CashierView[]> {
  const rows = await manager.query<(Omit<CashierView, 'createdAt'> & { createdAt: Date })[]>(VIEWS, [partnerId, id]);
  return rows.map((row) => ({ ...row, createdAt: row.createdAt.toISOString() }));
}

async function readOne(manager: EntityManager, partnerId: number, id: string): Promise<{ cashier: CashierView }> {
  const [cashier] = isUuid(id) ? await read(manager, partnerId, id) : [];
  if (!cashier) throw notFound('cashier');
  return { cashier };
}

async function requireFreeName(manager: EntityManager, partnerId: number, id: string, name: string): Promise<void> {
  const sql = 'SELECT FROM cashiers WHERE partner_id = $1 AND lower(name) = lower($2) AND id <> $3';
  if ((await manager.query<unknown[]>(sql, [partnerId, name, id])).length > 0)
    throw invalidRequest({ name: msg('cashiers.nameTaken') });
}
