import { startServer } from '../../src/app/server/server.js';
import { AlertScan } from '../../src/modules/alerts/scan/alert-scan.service.js';
import { ClaimOutcomes } from '../../src/modules/claims/claim-outcomes.service.js';
import { InsightsJob } from '../../src/modules/insights/insights-job.service.js';
import { Clock } from '../../src/platform/clock.js';
import { migrate } from '../../src/platform/database/migrate.js';
import { reservePort } from '../../src/platform/http/ports.js';
import { createLog } from '../../src/platform/log.js';
import { OptionalRedis } from '../../src/platform/redis.js';
import { Settings } from '../../src/platform/settings/settings.js';
import { Client, MASTER_KEY, OPERATOR_KEY } from './client.js';
import { createDatabase, REDIS_URL } from './database.js';
import { secondConnections } from './second-connections.js';

/** Stands still until it is moved. */
class TestClock extends Clock {
  ms = Date.now();
  latestMs = 0;

  nowMs() {
    this.latestMs = Math.max(this.latestMs, this.ms);
    return this.ms;
  }

  advance(ms) {
    this.ms += ms;
  }

  set(time) {
    this.ms = new Date(time).getTime();
  }
}

/** The whole service in this process, on a real database and a port of its own. */
export class Service extends Client {
  clock = new TestClock();
  logLines = [];
  database;
  server;
  others = [];

  async start({ mode = 'sandbox', env = {}, modules = [], port = 0, watchesLedger = false } = {}) {
    this.database ??= await createDatabase();
    port ||= await reservePort();
    this.url = `http://127.0.0.1:${port}`;
    const keys = { SPARKS_MASTER_KEY: MASTER_KEY, SPARKS_OPERATOR_KEY: OPERATOR_KEY };
    const places = { PORT: port, PUBLIC_URL: this.url, DATABASE_URL: this.database.url, REDIS_URL };
    const log = createLog('info', { write: (line) => this.logLines.push(line) });
    const settings = new Settings(mode, { ...keys, ...places, ...env });
    await migrate(settings, mode, log);
    this.server = await startServer(settings, { log, clock: this.clock, modules });
    // Their work would turn up, at any moment, among the statements, lock waits and rows that a test compares.
    if (!watchesLedger) await Promise.all([AlertScan, ClaimOutcomes, InsightsJob].map((job) => this.get(job).stop()));
    // A pause of this process would pass for an outage of Redis, and rate limits would start counting afresh.
    const { client } = this.get(OptionalRedis);
    if (client && !('REDIS_URL' in env)) client.options.socketTimeout = 60_000;
    return this;
  }

  /** Another node: the same database, the same clock unless it has its own, and nothing else in common. */
  async another({ hasOwnClock = false, ...options } = {}) {
    const other = Object.assign(new Service(), { database: this.database }, hasOwnClock ? {} : { clock: this.clock });
    this.others.push(other);
    return other.start(options);
  }

  /** Goes back to the real time. The accounts go back too, or the ledger would keep to an earlier test's time. */
  async resetClock() {
    this.clock.set(Date.now());
    if (this.clock.latestMs <= this.clock.ms) return;
    this.clock.latestMs = 0;
    const reset = (table) => `UPDATE ${table} SET written_at_ms = 0 WHERE written_at_ms > ${this.clock.ms};`;
    await this.database.query(reset('partner_accounts') + reset('member_accounts'));
  }

  get(provider) {
    return this.server.app.get(provider);
  }

  async redisKeys() {
    const { client, prefix } = this.get(OptionalRedis);
    return client ? client.keys(`${prefix}*`) : [];
  }

  async emptyRedis() {
    const keys = await this.redisKeys();
    if (keys.length > 0) await this.get(OptionalRedis).client.del(keys);
  }

  async stop() {
    this.agent.destroy();
    await this.server?.stop();
    this.server = undefined;
  }

  async remove() {
    await Promise.all([this, ...this.others].map((service) => service.stop()));
    await this.database?.drop();
  }
}

/** A service for the tests of one file or block. Whatever they do, nothing may be a 500 and the books must verify. */
export function useService(options = {}) {
  const service = new Service();
  beforeAll(async () => service.start(typeof options === 'function' ? await options() : options));
  beforeEach(() => service.resetClock());
  afterAll(async () => {
    try {
      expect(service.logLines.filter((line) => line.includes('"status":500'))).toEqual([]);
      expect(secondConnections).toEqual([]);
      expect((await service.verify()).problems).toEqual([]);
    } finally {
      await service.remove();
    }
  });
  return service;
}
