import { Injectable } from '@nestjs/common';
import type { EntityManager, FindOptionsWhere } from 'typeorm';
import { Webhooks } from '../../webhooks/webhooks.service.js';
import { Session } from './session.entity.js';

interface SignedInPartner {
  memberId: string;
  partnerId: number;
  sid: string;
  logoutUri: string | null;
  hasBackChannel: boolean;
}

const SIGNED_IN_PARTNERS = `
  SELECT member_id AS "memberId", partner_id AS "partnerId", sid, logout_uri AS "logoutUri",
    backchannel_logout_uri IS NOT NULL AS "hasBackChannel"
  FROM session_partners JOIN sessions ON sessions.id = session_id JOIN partners ON partners.id = partner_id
  WHERE session_id = ANY ($1) AND is_active ORDER BY partner_id`;

/** Single logout: ends sessions, and notifies the partners that they signed in to. */
@Injectable()
export class SessionRevocation {
  constructor(private readonly webhooks: Webhooks) {}

  /** Queues the back-channel logouts, and returns the front-channel `logoutUri`s for a browser to load. */
  async end(manager: EntityManager, where: FindOptionsWhere<Session>): Promise<string[]> {
    const sessions = await manager.find(Session, { where, order: { id: 'ASC' }, lock: { mode: 'pessimistic_write' } });
    if (sessions.length === 0) return [];
    const ids = sessions.map(({ id }) => id);
    const partners = await manager.query<SignedInPartner[]>(SIGNED_IN_PARTNERS, [ids]);
    for (const { partnerId, memberId, sid } of partners.filter(({ hasBackChannel }) => hasBackChannel)) {
      await this.webhooks.queueLogout(manager, partnerId, memberId, sid);
    }
    await manager.delete(Session, ids);
    return [...new Set(partners.flatMap(({ logoutUri }) => logoutUri ?? []))];
  }
}
