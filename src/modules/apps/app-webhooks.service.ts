import { Injectable } from '@nestjs/common';
import { PagedQuery } from '../../platform/input/paging.js';
import { type RateLimit, RateLimiter } from '../../platform/rate-limiter.service.js';
import type { MemberActor } from '../members/member-actor.js';
import { Webhooks } from '../webhooks/webhooks.service.js';
import { Apps } from './apps.service.js';

/** Tests and resends count together. */
const SENDS: RateLimit = { name: 'webhookTests', count: 120, per: 'hour' };

/** An owner's use cases for their app's webhook deliveries. */
@Injectable()
export class AppWebhooks {
  constructor(
    private readonly apps: Apps,
    private readonly webhooks: Webhooks,
    private readonly limiter: RateLimiter,
  ) {}

  async deliveries(actor: MemberActor, clientId: string, query: PagedQuery): ReturnType<Webhooks['listDeliveries']> {
    return this.webhooks.listDeliveries((await this.apps.getOwned(actor, clientId)).id, query);
  }

  async sendTest(actor: MemberActor, clientId: string): Promise<void> {
    const app = await this.apps.getOwned(actor, clientId);
    await this.limiter.take(SENDS, actor.memberId);
    await this.webhooks.sendTest(app);
  }

  async resend(actor: MemberActor, clientId: string, deliveryId: string): Promise<void> {
    const app = await this.apps.getOwned(actor, clientId);
    await this.limiter.take(SENDS, actor.memberId);
    await this.webhooks.resend(app.id, deliveryId);
  }
}
