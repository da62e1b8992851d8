import pg from 'pg';

type OnConnect = (
  error: Error | undefined,
  client: pg.PoolClient | undefined,
  release: (error?: Error | boolean) => void,
) => void;

/**
 * A pool that ignores a second release of one connection. If graphile-worker 0.17 loses its listening connection while it
 * is stopping, it releases that twice, and pg's error would end the process. Remove this once the library releases once.
 */
export class JobPool extends pg.Pool {
  override connect(): Promise<pg.PoolClient>;
  override connect(callback: OnConnect): void;
  override connect(callback?: OnConnect): Promise<pg.PoolClient> | void {
    if (!callback) return super.connect();
    super.connect((error, client, release) => {
      // If connecting failed, there is no client to release, and `release` may be undefined despite pg's types.
      let isReleased = client === undefined;
      callback(error, client, (cause) => {
        if (!isReleased) release(cause);
        isReleased = true;
      });
    });
  }
}
