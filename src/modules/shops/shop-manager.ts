import type { EntityManager } from 'typeorm';
import { msg } from '../../platform/i18n/message.js';
import type { KeyedRequest } from '../../platform/input/keyed-request.js';
import type { KeyedWrite } from '../../platform/keyed-writes.service.js';
import { limitReached, Refusal } from '../../platform/refusal.js';
import { checkNotTill, keyScopeOf, type PartnerActor } from '../partners/rights.js';

export const SHOP_LIMITS = { branches: 5000, tills: 10_000 };

/** Somebody who may manage one partner's branches and tills: the partner itself, an owner or an operator. */
export interface ShopManager {
  partnerId: number;
  /** Whose idempotency keys their writes take. */
  keyScope: string;
  /** Set only for a caller who has the partner's secret: its `stopCount` when that was checked. */
  stopCount?: number;
}

/** Refuses a till. */
export function managerOf(actor: PartnerActor): ShopManager {
  const refusal = checkNotTill(actor);
  if (refusal) throw refusal;
  return { partnerId: actor.partner.id, keyScope: keyScopeOf(actor), stopCount: actor.partner.stopCount };
}

/** A manager's write, for `KeyedWrites`. One operator manages many partners, so a retry must be for the same one. */
export function keyedWriteOf<Input extends KeyedRequest>(
  { partnerId, keyScope }: ShopManager,
  action: string,
  { idempotencyKey, ...input }: Input,
): KeyedWrite {
  return { scope: keyScope, key: idempotencyKey, action, input: { partnerId, ...input } };
}

/** Makes one partner's changes take turns, so that codes and counts are exact. It is no lock that the ledger takes. */
export async function lockShops(manager: EntityManager, partnerId: number): Promise<void> {
  await manager.query(`SELECT FROM pg_advisory_xact_lock(hashtext('shops'), $1)`, [partnerId]);
}

/** `lockShops` for a write that makes a credential. A request that was let in just before its secret was stopped makes none. */
export async function lockCredentials(manager: EntityManager, { partnerId, stopCount }: ShopManager): Promise<void> {
  await lockShops(manager, partnerId);
  if (stopCount === undefined) return;
  const sql = 'SELECT FROM partners WHERE id = $1 AND stop_count = $2';
  if ((await manager.query<unknown[]>(sql, [partnerId, stopCount])).length === 0)
    throw new Refusal('invalid_client', msg('credentials.stopped'));
}

/** Call it under `lockShops`. Closed branches count, and revoked tills do not. */
export async function requireRoom(
  manager: EntityManager,
  partnerId: number,
  limit: keyof typeof SHOP_LIMITS,
  adding: number,
): Promise<void> {
  const [{ count }] = await manager.query<[{ count: number }]>(
    `SELECT count(*) FROM ${limit} WHERE partner_id = $1 ${limit === 'tills' ? 'AND revoked_at IS NULL' : ''}`,
    [partnerId],
  );
  const max = SHOP_LIMITS[limit];
  const remaining = Math.max(max - count, 0);
  if (adding > remaining) throw limitReached(limit, msg(`tooManyShops.${limit}`, { max, remaining }), remaining);
}
