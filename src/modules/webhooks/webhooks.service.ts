import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { Clock, DAY_MS } from '../../platform/clock.js';
import { purge } from '../../platform/database/purge.js';
import { msg } from '../../platform/i18n/message.js';
import { isUuid } from '../../platform/input/checks.js';
import { paginationOf, windowOf, type PagedQuery, type Pagination } from '../../platform/input/paging.js';
import { Jobs } from '../../platform/jobs/jobs.service.js';
import { notFound, Refusal } from '../../platform/refusal.js';
import { ACCOUNT_EVENTS, type EventType } from '../partners/event-types.js';
import { isPublic, type Partner } from '../partners/partner.entity.js';
import { viewDelivery, WebhookDelivery, type DeliveryChannel, type DeliveryView } from './delivery.entity.js';
import { RETRY_FOR_MS } from './schedule.js';

const RETENTION_MS = 30 * DAY_MS;

export interface WebhookEvent {
  type: EventType;
  memberId: string | null;
  reason?: string | null;
  details?: WebhookDelivery['details'];
}

/** A partner that knew the member by the ID of a merged account is told under that ID as well. */
const queueFor = (partners: string): string => `
  INSERT INTO deliveries (partner_id, member_id, channel, type, reason, details, created_at, next_try_at, give_up_at)
  SELECT id, $1, $2, $3, $4, $5::jsonb || jsonb_strip_nulls(jsonb_build_object('sub', former_id)), $6, $6, $7
  FROM partners, unnest(ARRAY[NULL::uuid] || (
    SELECT former_ids FROM links WHERE member_id = $1 AND partner_id = id AND $2 = 'webhook' AND $3 <> 'user.merged'
  )) AS former_id
  WHERE ${partners}`;

/** A partner with no secret gets no webhooks, because it could not check their signatures. */
const IS_SUBSCRIBED = `
  is_active AND is_reviewed AND webhook_url IS NOT NULL AND encrypted_secret IS NOT NULL
  AND ($3 = ANY ('{${ACCOUNT_EVENTS.join()}}') OR $3 = ANY (webhook_events))`;

const TO_LINKED = queueFor(
  `id IN (SELECT partner_id FROM links WHERE member_id = $1) AND id IS DISTINCT FROM $8 AND ${IS_SUBSCRIBED}`,
);
const TO_ONE = queueFor(`id = $8 AND ${IS_SUBSCRIBED}`);
const TO_ONE_UNCONDITIONALLY = queueFor('id = $8');

/**
 * Queues events for partners, in the transaction that makes the change. A caller holds the member's lock, so that
 * a member's deliveries are numbered in the order of their commits.
 */
@Injectable()
export class Webhooks {
  constructor(
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
    jobs: Jobs,
  ) {
    jobs.onPurge(() =>
      purge(dataSource, 'deliveries', `status <> 'pending' AND last_tried_at < $1`, clock.after(-RETENTION_MS)),
    );
  }

  /** The partner that reported a change is not told of it. */
  notifyLinkedPartners(manager: EntityManager, event: WebhookEvent, exceptPartnerId: number | null): Promise<void> {
    return this.queue(manager, TO_LINKED, 'webhook', event, exceptPartnerId);
  }

  notifyPartner(manager: EntityManager, partnerId: number, event: WebhookEvent): Promise<void> {
    return this.queue(manager, TO_ONE, 'webhook', event, partnerId);
  }

  queueLogout(manager: EntityManager, partnerId: number, memberId: string, sid: string): Promise<void> {
    return this.queue(
      manager,
      TO_ONE_UNCONDITIONALLY,
      'logout',
      { type: 'logout', memberId, details: { sid } },
      partnerId,
    );
  }

  sendTest(partner: Partner): Promise<void> {
    if (!partner.webhookUrl) throw new Refusal('not_allowed', msg('webhook.noUrl'));
    if (isPublic(partner)) throw new Refusal('not_allowed', msg('webhook.noSecret'));
    return this.queue(
      this.dataSource.manager,
      TO_ONE_UNCONDITIONALLY,
      'webhook',
      { type: 'test', memberId: null },
      partner.id,
    );
  }

  /** Newest first. */
  async listDeliveries(
    partnerId: number,
    query: PagedQuery,
  ): Promise<{ deliveries: DeliveryView[]; pagination: Pagination }> {
    const { offset: skip, limit: take } = windowOf(query);
    const options = { where: { partnerId }, order: { number: 'DESC' }, skip, take } as const;
    const [deliveries, total] = await this.dataSource.manager.findAndCount(WebhookDelivery, options);
    return { deliveries: deliveries.map(viewDelivery), pagination: paginationOf(query, total) };
  }

  /** Queues the delivery again under the same ID, with three more days of retries. */
  async resend(partnerId: number, id: string): Promise<{ delivery: DeliveryView }> {
    const { manager } = this.dataSource;
    const again = { status: 'pending', nextTryAt: this.clock.now(), giveUpAt: this.clock.after(RETRY_FOR_MS) } as const;
    if (!isUuid(id) || !(await manager.update(WebhookDelivery, { id, partnerId }, again)).affected)
      throw notFound('delivery');
    return { delivery: viewDelivery(await manager.findOneByOrFail(WebhookDelivery, { id })) };
  }

  private async queue(
    manager: EntityManager,
    sql: string,
    channel: DeliveryChannel,
    { type, memberId, reason = null, details = {} }: Omit<WebhookEvent, 'type'> & { type: string },
    partnerId: number | null,
  ): Promise<void> {
    const times = [this.clock.now(), this.clock.after(RETRY_FOR_MS)];
    await manager.query(sql, [memberId, channel, type, reason, JSON.stringify(details), ...times, partnerId]);
  }
}
