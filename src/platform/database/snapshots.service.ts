import { setTimeout as sleep } from 'node:timers/promises';
import { Inject, Injectable, type OnApplicationShutdown } from '@nestjs/common';
import type pg from 'pg';
import { DataSource } from 'typeorm';
import { messageOf } from '../errors.js';
import { LOG, type Log } from '../log.js';
import { Connections } from './connection.js';
import { rowsOf } from './cursor.js';
import { queryPrepared } from './prepared.js';
import { ReportPool, type Lease } from './report-pool.js';

/**
 * A report runs on one core, because parallel workers would take those that the tills' writes need. It has memory to sort
 * in, because writing temporary files delays the flush of their commits.
 */
const BEGIN = `BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY;
  SET LOCAL cursor_tuple_fraction = 1; SET LOCAL max_parallel_workers_per_gather = 0; SET LOCAL work_mem = '32MB'`;
const CATCH_UP = { tries: 20, everyMs: 100 };

/**
 * A position in the log is not enough, because a former primary may be past it on a history of its own. So the primary also
 * records its timeline and its start, whenever they have changed, and a replica must have replayed that record.
 */
const MARK_POSITION = `
  WITH present AS (
    SELECT left(pg_walfile_name(pg_current_wal_lsn()), 8) || ':' || extract(epoch FROM pg_postmaster_start_time()) AS term
  ), marked AS (UPDATE primary_term SET term = present.term FROM present WHERE primary_term.term <> present.term)
  SELECT id, term, pg_current_wal_flush_lsn() AS position FROM installation, present`;

/** Also true on the primary, because a load balancer may fall back to it. */
const HAS_CAUGHT_UP = `
  SELECT FROM installation, primary_term
  WHERE id = $1 AND term = $2 AND (NOT pg_is_in_recovery() OR pg_last_wal_replay_lsn() >= $3)`;

type Work<Result> = (client: pg.ClientBase) => Promise<Result>;

interface Pools {
  primary: ReportPool;
  replica: ReportPool | undefined;
}

/** Runs reports that read the whole ledger: a few at a time, on their own connections. */
@Injectable()
export class Snapshots implements OnApplicationShutdown {
  private readonly forReads: Pools;
  /** Apart from the reads, because a stream keeps its connection for as long as its reader takes. */
  private readonly forStreams: Pools;
  private readonly replicaPings: pg.Pool | undefined;

  constructor(
    connections: Connections,
    private readonly dataSource: DataSource,
    @Inject(LOG) private readonly log: Log,
  ) {
    const { replica } = connections;
    const replicaPings = replica?.openPool({ max: 1 });
    const open = (): Pools => ({
      primary: new ReportPool(connections, () => queryPrepared(dataSource, 'heartbeat', 'SELECT', [])),
      replica: replica && replicaPings && new ReportPool(replica, () => replicaPings.query('SELECT')),
    });
    this.forReads = open();
    this.forStreams = open();
    this.replicaPings = replicaPings;
  }

  /** Every query of `work` sees the database as it was at one moment, while writes go on. */
  async read<Result>(work: Work<Result>, { needsPrimary = false } = {}): Promise<Result> {
    const lease = await (needsPrimary ? this.forReads.primary.lease() : this.lease(this.forReads));
    try {
      await lease.client.query(BEGIN);
      return await work(lease.client);
    } finally {
      lease.release();
    }
  }

  /** A reader who stalls for five minutes is cut off, as an open snapshot keeps old rows from being cleared. */
  async *stream<Row extends object>(sql: string, values: unknown[]): AsyncGenerator<Row> {
    const lease = await this.lease(this.forStreams);
    try {
      await lease.client.query(`${BEGIN}; SET LOCAL idle_in_transaction_session_timeout = '5min'`);
      yield* rowsOf<Row>(lease.client, 'stream', sql, values);
    } finally {
      lease.release();
    }
  }

  async onApplicationShutdown(): Promise<void> {
    const pools = [this.forReads, this.forStreams].flatMap(({ primary, replica }) => [primary, replica]);
    await Promise.all([...pools, this.replicaPings].map(async (pool) => pool?.end()));
  }

  /** Uses the replica only once it has everything that was committed before this call, so that no report is stale. */
  private async lease({ primary, replica }: Pools): Promise<Lease> {
    if (!replica) return primary.lease();
    const [{ id, term, position }] =
      await this.dataSource.query<[Record<'id' | 'term' | 'position', string>]>(MARK_POSITION);
    let lease: Lease | undefined;
    try {
      lease = await replica.lease();
      for (let tries = 0; tries < CATCH_UP.tries; tries += 1) {
        if ((await lease.client.query(HAS_CAUGHT_UP, [id, term, position])).rowCount === 1) return lease;
        await sleep(CATCH_UP.everyMs);
      }
      throw new Error('it is behind, or does not follow this primary');
    } catch (error) {
      lease?.release();
      this.log.warn(`A report reads from the primary, as the replica cannot be used: ${messageOf(error)}`);
      return primary.lease();
    }
  }
}
