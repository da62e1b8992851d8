import pg from 'pg';

/** A pooler gives its clients a process ID of its own making. A query whose cost is overestimated would be compiled on every run. */
const INTRODUCE = `SELECT set_config('jit', 'off', false) WHERE pg_backend_pid() = $1`;

/** A connection that also works through a pooler in transaction mode, and that takes no commit on trust. */
export class Client extends pg.Client {
  isPooled = false;

  constructor(config?: pg.ClientConfig) {
    super(config);
    // A lost connection fails its query and also emits an event, which would end the process if nobody listened.
    this.on('error', () => undefined);
    // If its wait for the synchronous standby is cancelled, PostgreSQL only warns, and calls the commit done.
    this.on('notice', ({ routine }) => {
      if (routine !== 'SyncRepWaitForLSN') return;
      this.connection.emit('error', new Error('Connection terminated: the standby did not confirm a commit.'));
      this.connection.stream.destroy();
    });
  }

  async introduce(): Promise<void> {
    const { processID } = this as unknown as { processID: number };
    this.isPooled = (await this.query(INTRODUCE, [processID])).rowCount === 0;
    if (this.isPooled) this.leaveStatementsUnnamed();
  }

  /** A named statement lives in one session, and the next transaction may be given another. */
  private leaveStatementsUnnamed(): void {
    const query = this.query.bind(this) as (config: unknown, ...rest: unknown[]) => unknown;
    const unnamed: typeof query = (config, ...rest) =>
      query(typeof config === 'object' ? { ...config, name: undefined } : config, ...rest);
    this.query = unnamed as pg.Client['query'];
  }
}
