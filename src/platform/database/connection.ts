import pg from 'pg';
import { SECOND_MS } from '../clock.js';
import type { Log } from '../log.js';
import { messageOf } from '../setup-error.js';

export const CONNECT_TIMEOUT_MS = 3 * SECOND_MS;
export const QUERY_TIMEOUT_MS = 15 * SECOND_MS;

// Every stored bigint is within 2^53 by a constraint, and a date is a calendar day, not an instant.
const types = new pg.TypeOverrides();
types.setTypeParser(pg.types.builtins.INT8, Number);
types.setTypeParser(pg.types.builtins.DATE, String);

/** The pool waits for this before it hands a new connection out, though its types do not say so. */
const turnOffCompiling: (client: pg.ClientBase) => unknown = (client) => client.query('SET jit = off');

/** Opens pools on one database, all with the same limits and the same reading of types. */
export class Connections {
  constructor(
    private readonly url: string,
    private readonly log: Log,
  ) {}

  config(overrides: pg.PoolConfig = {}): pg.PoolConfig {
    return {
      connectionString: this.url,
      application_name: 'brightspark',
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
      query_timeout: QUERY_TIMEOUT_MS,
      keepAlive: true,
      // Queries sent without waiting for each other share a round trip.
      pipeline: true,
      types,
      // A query whose cost is overestimated would be compiled on every run, which takes 20 ms or more.
      onConnect: turnOffCompiling,
      ...overrides,
    };
  }

  /** For work that must neither wait behind ordinary queries nor hold them up. */
  openPool(overrides: pg.PoolConfig): pg.Pool {
    const pool = new pg.Pool(this.config(overrides));
    pool.on('error', this.onIdleError);
    // A lost connection fails its query and also emits an event, which would end the process if nobody listened.
    pool.on('connect', (client) => client.on('error', () => undefined));
    return pool;
  }

  readonly onIdleError = (error: unknown): void => {
    this.log.warn(`An idle PostgreSQL connection was lost: ${messageOf(error)}`);
  };

  /** For messages: the URL without its password. */
  get place(): string {
    const url = URL.parse(this.url);
    return url?.host ? `${url.host}${url.pathname}` : 'DATABASE_URL';
  }
}
