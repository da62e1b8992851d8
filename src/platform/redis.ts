import { Redis } from 'ioredis';
import type { Log } from './log.js';
import { messageOf } from './setup-error.js';

/** Redis only ever saves work, so a silent one is dropped quickly rather than waited for. */
const SILENCE_LIMIT_MS = 500;

/** Redis where there is one. Every user of it must give right answers without it. */
export class OptionalRedis {
  private constructor(
    readonly client: Redis | undefined,
    /** Begins every key, so that a database made afresh never reads what its predecessor left. */
    readonly prefix: string,
  ) {}

  static async connect(url: string | undefined, installationId: string, log: Log): Promise<OptionalRedis> {
    const prefix = `sparks:${installationId.slice(0, 13)}:`;
    if (url === undefined) return new OptionalRedis(undefined, prefix);
    const client = new Redis(url, {
      lazyConnect: true,
      enableOfflineQueue: false,
      maxRetriesPerRequest: 0,
      autoResendUnfulfilledCommands: false,
      connectTimeout: 4 * SILENCE_LIMIT_MS,
      socketTimeout: SILENCE_LIMIT_MS,
      disconnectTimeout: 0,
      retryStrategy: (tries) => Math.min(tries * 100, 2000),
    });
    logOutages(client, log);
    // A failure is logged above, and the client goes on trying.
    await client.connect().catch(() => undefined);
    return new OptionalRedis(client, prefix);
  }

  /** The client, while it is connected. */
  get ready(): Redis | undefined {
    return this.client?.status === 'ready' ? this.client : undefined;
  }

  async close(): Promise<void> {
    await this.ready?.quit().catch(() => undefined);
    this.client?.disconnect();
  }
}

function logOutages(client: Redis, log: Log): void {
  let isDown = false;
  client.on('error', (error) => {
    if (!isDown) log.warn(`Redis is away (${messageOf(error)}). Going on with PostgreSQL alone.`);
    isDown = true;
  });
  client.on('ready', () => {
    if (isDown) log.info('Redis is back.');
    isDown = false;
  });
}
