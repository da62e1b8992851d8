import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Inject, Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Clock } from '../../platform/clock.js';
import { isOutage } from '../../platform/database/errors.js';
import { Jobs, type Loop } from '../../platform/jobs/jobs.service.js';
import { LOG, type Log } from '../../platform/log.js';
import { Partner } from '../partners/partner.entity.js';
import { WebhookDelivery, type DeliveryChannel } from './delivery.entity.js';
import { CALL_TIMEOUT_MS, OutgoingCalls, type OutgoingPost } from './outgoing/outgoing-calls.service.js';
import { nextTryAfter } from './schedule.js';

const POLL_EVERY_MS = 500;
const CALLS_PER_PARTNER = 4;
const MAX_CALLS = 400;

/** The lease is longer than any call. When it ends, a delivery that a killed process had claimed is retried. */
const LEASE_MS = 2 * CALL_TIMEOUT_MS;

/**
 * Claims due deliveries that have no earlier one pending for the same member, partner and channel, up to each partner's
 * limit on concurrent calls. `$3` has the partner of each call in flight, and `$4` its delivery.
 */
const CLAIM = `
  UPDATE deliveries SET tries = tries + 1, last_tried_at = $1, next_try_at = $2
  WHERE id = ANY (ARRAY(
    SELECT head.id
    FROM (SELECT DISTINCT partner_id FROM deliveries WHERE status = 'pending' AND next_try_at <= $1) AS waiting,
    LATERAL (
      SELECT id FROM deliveries AS this
      WHERE partner_id = waiting.partner_id AND status = 'pending' AND next_try_at <= $1 AND id <> ALL ($4::uuid[])
        AND NOT EXISTS (
          SELECT FROM deliveries WHERE member_id = this.member_id AND partner_id = this.partner_id
            AND channel = this.channel AND number < this.number AND status = 'pending')
      ORDER BY next_try_at
      LIMIT ${CALLS_PER_PARTNER} - cardinality(array_positions($3::integer[], waiting.partner_id))
      FOR UPDATE SKIP LOCKED
    ) AS head
    LIMIT ${MAX_CALLS} - cardinality($3)
  ))
  RETURNING id, partner_id AS "partnerId"`;

/** Returns undefined if the partner no longer has such an endpoint. */
type RequestBuilder = (
  delivery: WebhookDelivery,
  partner: Partner,
) => Promise<OutgoingPost | undefined> | OutgoingPost | undefined;

/**
 * Sends queued deliveries. The job library is not used: it lets a later job overtake one that is waiting for its retry, and a dead
 * endpoint would take up all of its workers.
 */
@Injectable()
export class WebhookDispatcher implements Loop {
  private readonly requestBuilders = new Map<DeliveryChannel, RequestBuilder>();
  private readonly inFlight = new Map<string, { partnerId: number; done: Promise<void> }>();
  private readonly stopping = new AbortController();
  private wakeUp = new AbortController();
  private running: Promise<void> | undefined;

  constructor(
    private readonly dataSource: DataSource,
    private readonly calls: OutgoingCalls,
    private readonly clock: Clock,
    @Inject(LOG) private readonly log: Log,
    jobs: Jobs,
  ) {
    setMaxListeners(MAX_CALLS, this.stopping.signal);
    jobs.addLoop(this);
  }

  define(channel: DeliveryChannel, build: RequestBuilder): void {
    this.requestBuilders.set(channel, build);
  }

  start(): void {
    this.running = this.run();
  }

  /** Calls in flight are aborted, and count as failed attempts. */
  async stop(): Promise<void> {
    this.stopping.abort();
    this.wakeUp.abort();
    await this.running;
    await Promise.all([...this.inFlight.values()].map(({ done }) => done));
  }

  private async run(): Promise<void> {
    while (!this.stopping.signal.aborted) {
      this.wakeUp = new AbortController();
      await this.claim().catch((error: unknown) => this.logFailure(error));
      await sleep(POLL_EVERY_MS, undefined, { signal: this.wakeUp.signal }).catch(() => undefined);
    }
  }

  private async claim(): Promise<void> {
    const busy = [[...this.inFlight.values()].map(({ partnerId }) => partnerId), [...this.inFlight.keys()]];
    const values = [this.clock.now(), this.clock.after(LEASE_MS), ...busy];
    const [claimed] = await this.dataSource.query<[{ id: string; partnerId: number }[]]>(CLAIM, values);
    for (const { id, partnerId } of claimed) {
      const done = this.attempt(id)
        .catch((error: unknown) => this.logFailure(error))
        .finally(() => {
          this.inFlight.delete(id);
          this.wakeUp.abort();
        });
      this.inFlight.set(id, { partnerId, done });
    }
  }

  private async attempt(id: string): Promise<void> {
    const { manager } = this.dataSource;
    const delivery = await manager.findOneByOrFail(WebhookDelivery, { id });
    const partner = await manager.findOneByOrFail(Partner, { id: delivery.partnerId });
    const post = await this.requestBuilders.get(delivery.channel)?.(delivery, partner);
    const { isAccepted, result } =
      post && partner.isActive
        ? await this.calls.post(post, this.stopping.signal)
        : { isAccepted: false, result: 'Not sent: the partner is switched off, or has no such endpoint.' };

    const nextTryAt = isAccepted ? undefined : nextTryAfter(delivery, this.clock.nowMs());
    const status = isAccepted ? 'delivered' : nextTryAt ? 'pending' : 'failed';
    // Matching on `tries` skips the update if another process has claimed the delivery since.
    await manager.update(WebhookDelivery, { id, tries: delivery.tries }, { status, lastResult: result, nextTryAt });
    if (status === 'failed') this.log.warn({ deliveryId: id, clientId: partner.clientId }, 'A delivery was given up.');
  }

  /** An outage is logged only at debug level: requests already report it, and polling would repeat it twice a second. */
  private logFailure(err: unknown): void {
    this.log[isOutage(err) ? 'debug' : 'error']({ err }, 'Deliveries could not be sent.');
  }
}
