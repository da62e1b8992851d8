import { setTimeout as sleep } from 'node:timers/promises';
import { Redis, type RedisOptions } from 'ioredis';
import { messageOf } from './errors.js';
import type { Log } from './log.js';

/** Redis is only an optimisation, so a connection that stops responding is dropped quickly. */
const SOCKET_TIMEOUT_MS = 500;

const CONNECT_TIMEOUT_MS = 4 * SOCKET_TIMEOUT_MS;

export interface RedisAddress {
  redisUrl: string | undefined;
  /** Each is `host:port`. When they are set, the host in `redisUrl` is the sentinels' name for the primary. */
  redisSentinels?: string[];
}

const retryDelayMs = (tries: number): number => Math.min(tries * 100, 2000);

/** The Redis connection, if one is configured. All code that uses it must also work without it. */
export class OptionalRedis {
  private constructor(
    readonly client: Redis | undefined,
    /** The prefix of every key. It names the installation, so a new database never reads an old one's keys. */
    readonly prefix: string,
  ) {}

  static async connect(
    { redisUrl: url, redisSentinels = [] }: RedisAddress,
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
      connectTimeout: CONNECT_TIMEOUT_MS,
      socketTimeout: SOCKET_TIMEOUT_MS,
      disconnectTimeout: 0,
      retryStrategy: retryDelayMs,
      // Reconnects when a failover has made the primary a replica.
      reconnectOnError: ({ message }) => message.includes('READONLY'),
      ...(redisSentinels.length > 0 && sentinelOptions(new URL(url), redisSentinels)),
    });
    logOutages(client, log);
    // A failure is logged above, and the client goes on trying.
    await Promise.race([client.connect().catch(() => undefined), sleep(CONNECT_TIMEOUT_MS, undefined, { ref: false })]);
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

/** The sentinels use the same password and TLS setting as Redis. */
function sentinelOptions({ hostname, protocol, username, password }: URL, addresses: string[]): RedisOptions {
  const sentinels = addresses.map((address) => {
    const [, host = '', port] = /^\[?(.+?)\]?:(\d+)$/.exec(address) ?? [];
    return { host, port: Number(port) };
  });
  return {
    sentinels,
    name: hostname,
    sentinelUsername: decodeURIComponent(username),
    sentinelPassword: decodeURIComponent(password),
    sentinelCommandTimeout: CONNECT_TIMEOUT_MS,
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
