import { callbackify } from 'node:util';
import type pg from 'pg';
import { inOnePacket } from './one-packet.js';

const BEGINS_TRANSACTION = /^\s*(BEGIN|START TRANSACTION)\b/i;

type Query = string | pg.QueryConfig;
type Callback = (error: Error | null, result: unknown) => void;

/**
 * Has the server limit every statement of a client that is behind a transaction pooler. A session's setting would stay
 * behind for the pooler's other clients, and miss this one's next transaction. So each transaction sets its own, and a
 * lone statement gets a transaction. All of it is pipelined, and adds no round trip.
 *
 * It wraps `query` because pg and TypeORM have no hook around a statement. Remove it when PgBouncer can keep
 * `statement_timeout` for each client, as it does `TimeZone`.
 */
export function limitEachTransaction(client: pg.Client, timeoutMs: number): void {
  const send = client.query.bind(client) as (query: Query, values?: unknown[]) => Promise<unknown>;
  const setLimit = `SET LOCAL statement_timeout = ${timeoutMs}`;
  let underWay = 0;

  async function limited(query: Query, values?: unknown[]): Promise<unknown> {
    // The status is that of the last answer, so it says nothing about a query that is sent behind others.
    const isFirst = underWay === 0 && client.getTransactionStatus() === 'I';
    underWay += 1;
    try {
      if (!isFirst) return await send(query, values);
      const begins = BEGINS_TRANSACTION.test(typeof query === 'string' ? query : query.text);
      const sent = inOnePacket(client, () =>
        begins
          ? [send(query, values), send(setLimit)]
          : [send(`BEGIN; ${setLimit}`), send(query, values), send('COMMIT')],
      );
      // Even after a failure, the connection is not free until its transaction has ended.
      await Promise.allSettled(sent);
      return (await Promise.all(sent))[begins ? 0 : 1];
    } finally {
      underWay -= 1;
    }
  }

  // `Pool.query` passes a callback.
  const query = (given: Query, values?: unknown[], callback?: Callback): unknown =>
    callback ? callbackify(() => limited(given, values))(callback) : limited(given, values);
  client.query = query as pg.Client['query'];
}
