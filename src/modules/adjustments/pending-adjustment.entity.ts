import { Column, Entity, PrimaryColumn } from 'typeorm';
import { AdjustmentRequest } from './adjustments.input.js';

@Entity('pending_adjustments')
export class PendingAdjustment {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') memberId!: string;
  @Column('text') type!: AdjustmentRequest['type'];
  @Column('integer') amount!: number;
  @Column('text') reason!: string;
  @Column('text') status!: 'pending' | 'approved' | 'declined';
  @Column('text') askedBy!: string;
  @Column('text', { nullable: true }) decidedBy!: string | null;
  @Column('uuid', { nullable: true }) transactionId!: string | null;
  @Column('timestamptz') createdAt!: Date;
}
