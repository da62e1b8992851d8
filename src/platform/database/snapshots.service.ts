import { setTimeout as sleep } from 'node:timers/promises';
import { Inject, Injectable, type OnApplicationShutdown } from '@nestjs/common';
import type pg from 'pg';
import { DataSource } from 'typeorm';
import { MINUTE_MS } from '../clock.js';
import { messageOf } from '../errors.js';
import { LOG, type Log } from '../log.js';
import { CONNECT_TIMEOUT_MS, Connections } from './connection.js';
import { rowsOf } from './cursor.js';

const BEGIN = 'BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; SET LOCAL cursor_tuple_fraction = 1';
const POOL = { max: 3, query_timeout: 0, connectionTimeoutMillis: MINUTE_MS };
const CATCH_UP = { tries: 20, everyMs: 100 };

/** Also true on the primary, because a load balancer may fall back to it. */
const HAS_CAUGHT_UP = `SELECT FROM installation WHERE id = $1 AND (NOT pg_is_in_recovery() OR pg_last_wal_replay_lsn() >= $2)`;

type Work<Result> = (client: pg.ClientBase) => Promise<Result>;

/** Runs reports that read the whole ledger: a few at a time, on their own connections, with no time limit. */
@Injectable()
export class Snapshots implements OnApplicationShutdown {
  private readonly primary: pg.Pool;
  private readonly replica: pg.Pool | undefined;

  constructor(
    connections: Connections,
    private readonly dataSource: DataSource,
    @Inject(LOG) private readonly log: Log,
  ) {
    this.primary = connections.openPool(POOL);
    this.replica = connections.replica?.openPool({ ...POOL, connectionTimeoutMillis: CONNECT_TIMEOUT_MS });
  }

  /** Every query of `work` sees the database as it was at one moment, while writes go on. */
  async read<Result>(work: Work<Result>, { needsPrimary = false } = {}): Promise<Result> {
    const client = await (needsPrimary ? this.primary.connect() : this.connect());
    try {
      await client.query(BEGIN);
      return await work(client);
    } finally {
      client.release(true);
    }
  }

  /** A reader who stalls for five minutes is cut off, as an open snapshot keeps old rows from being cleared. */
  async *stream<Row extends object>(sql: string, values: unknown[]): AsyncGenerator<Row> {
    const client = await this.connect();
    try {
      await client.query(`${BEGIN}; SET LOCAL idle_in_transaction_session_timeout = '5min'`);
      yield* rowsOf<Row>(client, 'stream', sql, values);
    } finally {
      client.release(true);
    }
  }

  async onApplicationShutdown(): Promise<void> {
    await Promise.all([this.primary.end(), this.replica?.end()]);
  }

  /** Uses the replica only once it has everything that was committed before this call, so that no report is stale. */
  private async connect(): Promise<pg.PoolClient> {
    if (!this.replica) return this.primary.connect();
    const [{ id, position }] = await this.dataSource.query<[{ id: string; position: string }]>(
      'SELECT id, pg_current_wal_flush_lsn() AS position FROM installation',
    );
    let client: pg.PoolClient | undefined;
    try {
      client = await this.replica.connect();
      for (let tries = 0; tries < CATCH_UP.tries; tries += 1) {
        if ((await client.query(HAS_CAUGHT_UP, [id, position])).rowCount === 1) return client;
        await sleep(CATCH_UP.everyMs);
      }
      throw new Error('it is behind, or is of another database');
    } catch (error) {
      client?.release(true);
      this.log.warn(`A report reads from the primary, as the replica cannot be used: ${messageOf(error)}`);
      return this.primary.connect();
    }
  }
}
