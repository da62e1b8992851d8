import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { serialBatchedCall } from '../../../platform/batched-call.js';
import { queryPrepared } from '../../../platform/database/prepared.js';
import { isUuid } from '../../../platform/input/checks.js';
import { HOLD_JSON, type Hold } from './hold.js';

@Injectable()
export class Holds {
  private readonly findById = serialBatchedCall(async (ids: readonly string[]) => {
    const rows = await queryPrepared<{ hold: Hold }>(
      this.dataSource,
      'holds_by_id',
      `SELECT ${HOLD_JSON} AS hold FROM holds WHERE id = ANY ($1)`,
      [ids],
    );
    const byId = new Map(rows.map(({ hold }) => [hold.id, hold]));
    return ids.map((id) => byId.get(id));
  });

  constructor(private readonly dataSource: DataSource) {}

  /** Another partner's hold is like one that does not exist. */
  async find(partnerId: number, id: string): Promise<Hold | undefined> {
    const hold = isUuid(id) ? await this.findById(id.toLowerCase()) : undefined;
    return hold?.partnerId === partnerId ? hold : undefined;
  }
}
