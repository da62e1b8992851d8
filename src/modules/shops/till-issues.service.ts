import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Clock } from '../../platform/clock.js';

@Injectable()
export class TillIssues {
  constructor(
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
  ) {}

  /** What counts towards each till's daily limit now, by the till's row ID. A till that has issued nothing is left out. */
  async issuedToday(tillIds: number[], manager = this.dataSource.manager): Promise<Map<number, number>> {
    const rows = await manager.query<{ id: number; issued: number }[]>(
      'SELECT till_id AS id, issued FROM till_days WHERE till_id = ANY ($1) AND ends_at > $2',
      [tillIds, this.clock.now()],
    );
    return new Map(rows.map(({ id, issued }) => [id, issued]));
  }
}
