import { Injectable } from '@nestjs/common';
import pLimit from 'p-limit';
import { DataSource } from 'typeorm';
import type { Sql } from './sql.js';

/** Keeps setting a rate and storing a closed month apart, on every node. */
@Injectable()
export class FinanceLock {
  /** Callers wait here, without a connection, so that a process uses only one for the lock. */
  private readonly oneAtATime = pLimit(1);

  constructor(private readonly dataSource: DataSource) {}

  /** Runs `work` in a transaction. It must be short, and use only the connection that it is given. */
  hold<Result>(work: (sql: Sql) => Promise<Result>): Promise<Result> {
    return this.oneAtATime(() =>
      this.dataSource.transaction(async (manager) => {
        await manager.query('SELECT pg_advisory_xact_lock(3, 0)');
        return work(manager);
      }),
    );
  }
}
