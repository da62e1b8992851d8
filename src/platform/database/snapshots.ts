import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import type pg from 'pg';
import { MINUTE_MS } from '../clock.js';
import { Connections } from './connection.js';
import { rowsOf } from './cursor.js';

const BEGIN = 'BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; SET LOCAL cursor_tuple_fraction = 1';

/** For reads that go through all of the books: a few at a time, on connections of their own, for as long as they take. */
@Injectable()
export class Snapshots implements OnApplicationShutdown {
  private readonly pool: pg.Pool;

  constructor(connections: Connections) {
    this.pool = connections.openPool({ max: 3, query_timeout: 0, connectionTimeoutMillis: MINUTE_MS });
  }

  /** Every query of `work` sees the database as it was at one moment, while writes go on. */
  async read<Result>(work: (client: pg.ClientBase) => Promise<Result>): Promise<Result> {
    const client = await this.pool.connect();
    try {
      await client.query(BEGIN);
      return await work(client);
    } finally {
      client.release(true);
    }
  }

  /** A reader who stalls for five minutes is cut off, as an open snapshot keeps old rows from being cleared. */
  async *stream<Row extends object>(sql: string, values: unknown[]): AsyncGenerator<Row> {
    const client = await this.pool.connect();
    try {
      await client.query(`${BEGIN}; SET LOCAL idle_in_transaction_session_timeout = '5min'`);
      yield* rowsOf<Row>(client, 'stream', sql, values);
    } finally {
      client.release(true);
    }
  }

  onApplicationShutdown(): Promise<void> {
    return this.pool.end();
  }
}
