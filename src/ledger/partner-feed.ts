import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { Partner } from '../partners/partner.entity.js';
import { FIGURE_COLUMNS, NOTE_COLUMNS, type Entry } from './entry.js';
import { toTransaction, type Transaction } from './transaction.js';

const OWN = `
  SELECT ${FIGURE_COLUMNS}, ${NOTE_COLUMNS} FROM entries WHERE partner_id = $1 AND member_id IS NOT NULL`;

/** A partner's own transactions. */
@Injectable()
export class PartnerFeed {
  constructor(private readonly dataSource: DataSource) {}

  /** Newest first. */
  async latest(partner: Partner, count: number): Promise<Transaction[]> {
    const entries = await this.dataSource.query<Entry[]>(`${OWN} ORDER BY partner_number DESC LIMIT $2`, [
      partner.id,
      count,
    ]);
    return entries.map((entry) => toTransaction(entry, partner));
  }
}
