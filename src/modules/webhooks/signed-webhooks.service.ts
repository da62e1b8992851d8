import { createHmac } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Clock } from '../../platform/clock.js';
import type { Partner } from '../partners/partner.entity.js';
import { PartnersService } from '../partners/partners.service.js';
import type { WebhookDelivery } from './delivery.entity.js';
import type { OutgoingPost } from './outgoing/outgoing-calls.service.js';
import { WebhookDispatcher } from './webhook-dispatcher.service.js';

/** Builds and signs a webhook's request for each attempt, with the current time and the partner's newest secret. */
@Injectable()
export class SignedWebhooks {
  constructor(
    private readonly partners: PartnersService,
    private readonly clock: Clock,
    dispatcher: WebhookDispatcher,
  ) {
    dispatcher.define('webhook', (delivery, partner) => this.buildRequest(delivery, partner));
  }

  private buildRequest(
    { id, type, memberId, reason, details }: WebhookDelivery,
    partner: Partner,
  ): OutgoingPost | undefined {
    const secret = this.partners.secretOf(partner);
    if (!partner.webhookUrl || secret === undefined) return undefined;
    const body = JSON.stringify({ type, sub: memberId, reason, ts: this.clock.nowMs(), ...details });
    const headers = {
      'Content-Type': 'application/json',
      'X-Spark-Event': type,
      'X-Spark-Delivery': id,
      'X-Spark-Signature': `sha256=${createHmac('sha256', secret).update(body).digest('hex')}`,
    };
    return { url: partner.webhookUrl, headers, body };
  }
}
