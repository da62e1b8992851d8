import pg from 'pg';

/**
 * A pooler gives its clients a process ID of its own making, so no row comes back through one. On a direct connection
 * this also turns JIT off, or a query whose cost is overestimated would be compiled on every run.
 */
const SET_UP_IF_DIRECT = `SELECT set_config('jit', 'off', false) WHERE pg_backend_pid() = $1`;

/** A connection that knows whether it goes through a pooler, and that treats an unreplicated commit as failed. */
export class Client extends pg.Client {
  isPooled = false;
  /** pg sets this without documenting it, and has no other way to give it. Remove it once pg's types have it. */
  declare private readonly processID: number;

  constructor(config?: pg.ClientConfig) {
    super(config);
    // A lost connection fails its query and also emits an event, which would end the process if nobody listened.
    this.on('error', () => undefined);
    // If its wait for the synchronous standby is cancelled, PostgreSQL only warns, and reports the commit as done.
    // `end()` would let that report through, so the connection is failed instead, until pg can abort a query under way.
    this.on('notice', ({ routine }) => {
      if (routine !== 'SyncRepWaitForLSN') return;
      this.connection.emit('error', new Error('Connection terminated: the standby did not confirm a commit.'));
      this.connection.stream.destroy();
    });
  }

  async setUp(): Promise<void> {
    this.isPooled = (await this.query(SET_UP_IF_DIRECT, [this.processID])).rowCount === 0;
  }
}

/** Runs `work` on one of the pool's connections. After a failure it closes that, which ends any open transaction. */
export async function withClient<Result>(
  pool: pg.Pool,
  work: (client: pg.ClientBase) => Promise<Result>,
): Promise<Result> {
  const client = await pool.connect();
  try {
    const result = await work(client);
    client.release();
    return result;
  } catch (error) {
    client.release(true);
    throw error;
  }
}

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
