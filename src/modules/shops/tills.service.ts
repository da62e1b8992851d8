import { hash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { Clock } from '../../platform/clock.js';
import type { Outcome } from '../../platform/envelope.js';
import { msg } from '../../platform/i18n/message.js';
import { KeyedWrites } from '../../platform/keyed-writes.service.js';
import type { KeyedRequest } from '../../platform/input/keyed-request.js';
import { notFound, Refusal } from '../../platform/refusal.js';
import { newClientSecret } from '../partners/new-credentials.js';
import { TILL_RIGHTS, type TillRight } from '../partners/rights.js';
import { branchIdOf } from './branches.service.js';
import { keyedWriteOf, lockCredentials, requireRoom, type ShopManager } from './shop-manager.js';
import type { TillResult, TillSecretResult } from './shop-views.js';
import type { NewTill, TillChanges } from './shops.input.js';
import { TillLists } from './till-lists.service.js';
import { isTillId, newTillId, Till } from './till.entity.js';

/** Adding, changing and revoking a partner's tills. `TillLists` reads them. */
@Injectable()
export class Tills {
  constructor(
    private readonly lists: TillLists,
    private readonly keyedWrites: KeyedWrites,
    private readonly clock: Clock,
  ) {}

  create(by: ShopManager, input: NewTill): Promise<Outcome<TillSecretResult>> {
    return this.write(by, 'create', input, async (manager) => {
      const branchId = await branchIdOf(manager, by.partnerId, input.branch);
      await requireRoom(manager, by.partnerId, 'tills', 1);
      const { row, secret } = newTill({ partnerId: by.partnerId, branchId, createdAt: this.clock.now() }, input);
      await manager.insert(Till, { ...row, isSecretFromApi: by.stopCount !== undefined });
      return { till: { ...(await this.lists.read(manager, by, row.publicId)), secret } };
    });
  }

  update(by: ShopManager, id: string, changes: TillChanges): Promise<Outcome<TillResult>> {
    return this.write(by, 'update', { ...changes, id }, async (manager) => {
      const till = await unrevokedTill(manager, by, id);
      const { name = till.name, rights = till.rights, dailyLimit = till.dailyLimit, branch } = changes;
      const branchId = branch === undefined ? till.branchId : await branchIdOf(manager, by.partnerId, branch);
      await manager.update(Till, till.id, { name, rights: inOrder(rights), dailyLimit, branchId });
      return { till: await this.lists.read(manager, by, id) };
    });
  }

  /** The old secret stops at once. */
  replaceSecret(by: ShopManager, id: string, request: KeyedRequest): Promise<Outcome<TillSecretResult>> {
    return this.write(by, 'replaceSecret', { ...request, id }, async (manager) => {
      const secret = await giveNewSecret(manager, by, await unrevokedTill(manager, by, id), this.clock.now());
      return { till: { ...(await this.lists.read(manager, by, id)), secret } };
    });
  }

  /** For good. The row stays, as entries name it. Revoking it again changes nothing. */
  revoke(by: ShopManager, id: string, request: KeyedRequest): Promise<Outcome<TillResult>> {
    return this.write(by, 'revoke', { ...request, id }, async (manager) => {
      const till = await tillOf(manager, by, id);
      if (!till.revokedAt) await manager.update(Till, till.id, { revokedAt: this.clock.now() });
      return { till: await this.lists.read(manager, by, id) };
    });
  }

  private write<Data>(
    by: ShopManager,
    action: string,
    input: KeyedRequest & { id?: string },
    write: (manager: EntityManager) => Promise<Data>,
  ): Promise<Outcome<Data>> {
    return this.keyedWrites.run(keyedWriteOf(by, `tills.${action}`, input), async (manager) => {
      await lockCredentials(manager, by);
      return write(manager);
    });
  }
}

/** A till's row, and the secret whose hash it holds. */
export function newTill(
  place: Pick<Till, 'partnerId' | 'branchId' | 'createdAt'>,
  { name, rights, dailyLimit = null }: NewTill,
): { row: Omit<Till, 'id'>; secret: string } {
  const secret = newClientSecret();
  const credentials = { publicId: newTillId(), secretHash: hash('sha256', secret, 'hex') };
  const row = { ...place, ...credentials, name, rights: inOrder(rights ?? TILL_RIGHTS), dailyLimit, revokedAt: null };
  return { row: { ...row, isSecretFromApi: false, secretChangedAt: null }, secret };
}

export async function giveNewSecret(manager: EntityManager, by: ShopManager, till: Till, at: Date): Promise<string> {
  const secret = newClientSecret();
  await manager.update(Till, till.id, {
    secretHash: hash('sha256', secret, 'hex'),
    isSecretFromApi: by.stopCount !== undefined,
    secretChangedAt: at,
  });
  return secret;
}

type OfPartner = Pick<ShopManager, 'partnerId'>;

const inOrder = (rights: readonly TillRight[]): TillRight[] => TILL_RIGHTS.filter((right) => rights.includes(right));

async function tillOf(manager: EntityManager, { partnerId }: OfPartner, publicId: string): Promise<Till> {
  const till = isTillId(publicId) && (await manager.findOneBy(Till, { partnerId, publicId }));
  if (!till) throw notFound('till');
  return till;
}

export async function unrevokedTill(manager: EntityManager, by: OfPartner, publicId: string): Promise<Till> {
  const till = await tillOf(manager, by, publicId);
  if (till.revokedAt) throw new Refusal('not_allowed', msg('shops.tillRevoked'));
  return till;
}
