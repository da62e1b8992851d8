import { setTimeout as sleep } from 'node:timers/promises';
import { Redis, type RedisOptions } from 'ioredis';
import { messageOf } from './errors.js';
import type { Log } from './log.js';

/** Redis only ever saves work, so a silent one is dropped quickly rather than waited for. */
const SILENCE_LIMIT_MS = 500;

const CONNECT_LIMIT_MS = 4 * SILENCE_LIMIT_MS;

export interface RedisPlace {
  redisUrl: string | undefined;
  /** Each as `host:port`. With them, the URL's host is the name under which they know the primary. */
  redisSentinels?: string[];
}

const retryDelayMs = (tries: number): number => Math.min(tries * 100, 2000);

/** Redis where there is one. Every user of it must give right answers without it. */
export class OptionalRedis {
  private constructor(
    readonly client: Redis | undefined,
    /** Begins every key, so that a database made afresh never reads what its predecessor left. */
    readonly prefix: string,
  ) {}

  static async connect(
    { redisUrl: url, redisSentinels = [] }: RedisPlace,
    installationId: string,
    log: Log,
  ): Promise<OptionalRedis> {
    const prefix = `sparks:${installationId.slice(0, 13)}:`;
    if (url === undefined) return new OptionalRedis(undefined, prefix);
    const client = new Redis(url, {
      lazyConnect: true,
      enableOfflineQueue: false,
      maxRetriesPerRequest: 0,
      autoResendUnfulfilledCommands: false,
      connectTimeout: CONNECT_LIMIT_MS,
      socketTimeout: SILENCE_LIMIT_MS,
      disconnectTimeout: 0,
      retryStrategy: retryDelayMs,
      // A primary that has been made a replica.
      reconnectOnError: ({ message }) => message.includes('READONLY'),
      ...(redisSentinels.length > 0 && throughSentinels(new URL(url), redisSentinels)),
    });
    logOutages(client, log);
    // A failure is logged above, and the client goes on trying.
    await Promise.race([client.connect().catch(() => undefined), sleep(CONNECT_LIMIT_MS, undefined, { ref: false })]);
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

/** They are reached as Redis is: with its password, and by TLS if it is. */
function throughSentinels({ hostname, protocol, username, password }: URL, addresses: string[]): RedisOptions {
  const sentinels = addresses.map((address) => {
    const [, host = '', port] = /^\[?(.+?)\]?:(\d+)$/.exec(address) ?? [];
    return { host, port: Number(port) };
  });
  return {
    sentinels,
    name: hostname,
    sentinelUsername: decodeURIComponent(username),
    sentinelPassword: decodeURIComponent(password),
    sentinelCommandTimeout: CONNECT_LIMIT_MS,
    sentinelRetryStrategy: retryDelayMs,
    failoverDetector: true,
    ...(protocol === 'rediss:' && { tls: {}, sentinelTLS: {}, enableTLSForSentinelMode: true }),
  };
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
