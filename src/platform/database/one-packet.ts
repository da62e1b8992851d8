import type pg from 'pg';

/**
 * Sends all the queries that `send` starts in one write to the socket. Each write costs a system call here and a wake-up
 * in PostgreSQL, which is more than most statements cost. Remove it once pg's pipeline mode joins writes itself.
 */
export function inOnePacket<Sent>(client: pg.ClientBase, send: () => Sent): Sent {
  const { stream } = (client as pg.Client).connection;
  stream.cork();
  try {
    return send();
  } finally {
    stream.uncork();
  }
}
