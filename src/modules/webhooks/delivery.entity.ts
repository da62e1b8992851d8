import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Pagination } from '../../platform/input/paging.js';

/** Which of a partner's endpoints a delivery is for. Each keeps its own order. */
export type DeliveryChannel = 'webhook' | 'logout';

/** The `nextTryAt` of a parked delivery. The database's triggers set it, and clear it when the one before is finished. */
const PARKED_UNTIL_MS = Date.UTC(9999, 0, 1);

/** One event for one partner. The row is kept until a month after the last attempt. */
@Entity('deliveries')
export class WebhookDelivery {
  @PrimaryColumn('uuid') id!: string;
  @Column({ type: 'bigint', insert: false, update: false }) number!: number;
  @Column('integer') partnerId!: number;
  @Column('uuid', { nullable: true }) memberId!: string | null;
  @Column('text') channel!: DeliveryChannel;
  @Column('text') type!: string;
  @Column('text', { nullable: true }) reason!: string | null;
  /** Further fields of the body. */
  @Column('jsonb') details!: Record<string, string | number>;
  /** Where a test goes, if not to the saved URL. */
  @Column('text', { nullable: true }) testUrl!: string | null;
  /** Later tries then keep no payload. */
  @Column('boolean', { default: false }) isMemberErased!: boolean;
  @Column('text') status!: 'pending' | 'delivered' | 'failed';
  @Column('integer') tries!: number;
  @Column('text', { nullable: true }) lastResult!: string | null;
  @Column('timestamptz') createdAt!: Date;
  @Column('timestamptz', { nullable: true }) lastTriedAt!: Date | null;
  /** While an attempt is running, this is when its lease ends and another process may take over. */
  @Column('timestamptz') nextTryAt!: Date;
  /** By PostgreSQL's clock, until when a node is sending it. */
  @Column('timestamptz', { nullable: true, select: false }) leasedUntil?: Date | null;
  @Column('timestamptz') giveUpAt!: Date;
}

export interface DeliveryView extends Pick<
  WebhookDelivery,
  'id' | 'type' | 'status' | 'tries' | 'lastResult' | 'createdAt' | 'lastTriedAt'
> {
  sub: string | null;
  nextTryAt: Date | null;
}

export function viewDelivery(delivery: WebhookDelivery): DeliveryView {
  const { id, type, memberId: sub, status, tries, lastResult, createdAt, lastTriedAt } = delivery;
  const dueAt = delivery.nextTryAt.getTime() === PARKED_UNTIL_MS ? createdAt : delivery.nextTryAt;
  const nextTryAt = status === 'pending' ? dueAt : null;
  return { id, type, sub, status, tries, lastResult, createdAt, lastTriedAt, nextTryAt };
}

export interface ListedDelivery extends DeliveryView {
  /** Where its latest try went. Null if none is on record. */
  lastUrl: string | null;
}

export interface DeliveryLog {
  deliveries: ListedDelivery[];
  pagination: Pagination;
}
