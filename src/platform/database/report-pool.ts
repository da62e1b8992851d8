import type pg from 'pg';
import { MINUTE_MS } from '../clock.js';
import { Turns } from '../turns.js';
import type { Connections } from './connection.js';
import { breakIfServerIsSilent } from './heartbeat.js';

const SIZE = 3;
const QUERY_TIMEOUT_MS = 30 * MINUTE_MS;
const QUEUE = { perCaller: Infinity, total: Infinity, maxWaitMs: MINUTE_MS };

export interface Lease {
  client: pg.ClientBase;
  /** Closes the connection, which ends its transaction. */
  release(): void;
}

/** A few connections for long queries. A query may take half an hour, but only while its server answers `ping`. */
export class ReportPool {
  private readonly pool: pg.Pool;
  /** The pool has one time limit for waiting and for connecting. Waiting may take long, so it is done here. */
  private readonly turns = new Turns({ turns: { perCaller: SIZE, total: SIZE }, queue: QUEUE });

  constructor(
    connections: Connections,
    private readonly ping: () => Promise<unknown>,
  ) {
    this.pool = connections.openPool({
      max: SIZE,
      query_timeout: QUERY_TIMEOUT_MS,
      application_name: 'brightspark reports',
    });
  }

  async lease(): Promise<Lease> {
    const turn = await this.turns.take('');
    try {
      const client = await this.pool.connect();
      const stopPinging = breakIfServerIsSilent(client, this.ping);
      const release = (): void => {
        stopPinging();
        client.release(true);
        turn.end();
      };
      return { client, release };
    } catch (error) {
      turn.end();
      throw error;
    }
  }

  end(): Promise<void> {
    return this.pool.end();
  }
}
