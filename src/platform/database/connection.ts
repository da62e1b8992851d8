import pg from 'pg';
import { SECOND_MS } from '../clock.js';
import { messageOf } from '../errors.js';
import type { Log } from '../log.js';
import { Client } from './client.js';

export const CONNECT_TIMEOUT_MS = 3 * SECOND_MS;
const QUERY_TIMEOUT_MS = 15 * SECOND_MS;
/** The system's own two hours would leave a migration, or the jobs' LISTEN, waiting on a connection that was cut. */
const PROBE_AFTER_MS = 10 * SECOND_MS;

// Every stored bigint is within 2^53 by a constraint, and a date is a calendar day, not an instant.
const types = new pg.TypeOverrides();
types.setTypeParser(pg.types.builtins.INT8, Number);
types.setTypeParser(pg.types.builtins.DATE, String);

/** The pool waits for this before it hands a new connection out, though its types do not say so. */
const setUp: (client: pg.ClientBase) => unknown = (client) => (client as Client).setUp();

export interface DatabaseUrls {
  databaseUrl: string;
  /** The same database, past any pooler. */
  directDatabaseUrl?: string;
  replicaDatabaseUrl?: string;
}

/** Opens pools on one database, all with the same limits and the same reading of types. */
export class Connections {
  constructor(
    private readonly urls: DatabaseUrls,
    private readonly log: Log,
  ) {}

  get direct(): Connections {
    return new Connections({ databaseUrl: this.urls.directDatabaseUrl ?? this.urls.databaseUrl }, this.log);
  }

  get replica(): Connections | undefined {
    const { replicaDatabaseUrl: databaseUrl } = this.urls;
    return databaseUrl === undefined ? undefined : new Connections({ databaseUrl }, this.log);
  }

  config(overrides: pg.PoolConfig = {}): pg.PoolConfig {
    return {
      Client,
      connectionString: this.urls.databaseUrl,
      application_name: 'brightspark',
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
      query_timeout: QUERY_TIMEOUT_MS,
      keepAlive: true,
      keepAliveInitialDelayMillis: PROBE_AFTER_MS,
      // Queries sent without waiting for each other share a round trip.
      pipeline: true,
      types,
      onConnect: setUp,
      ...overrides,
    };
  }

  /** For work that must neither wait behind ordinary queries nor hold them up. */
  openPool(overrides: pg.PoolConfig, Pool = pg.Pool): pg.Pool {
    const pool = new Pool(this.config(overrides));
    pool.on('error', this.onIdleError);
    // Each client has its own handler already, but the job library warns of a pool with no such listener.
    pool.on('connect', () => undefined);

    return pool;
  }

  readonly onIdleError = (error: unknown): void => {
    this.log.warn(`An idle PostgreSQL connection was lost: ${messageOf(error)}`);
  };

  /** For messages: the URL without its password. */
  get place(): string {
    const url = URL.parse(this.urls.databaseUrl);
    return url?.host ? `${url.host}${url.pathname}` : 'DATABASE_URL';
  }
}
