import { waitUntil } from '../../src/app/sandbox/servers/processes.js';
import type { Cluster } from '../cluster/cluster.js';
import type { ServiceNode } from '../cluster/service-node.js';
import type { Caller } from './caller.js';
import { monthsBetween } from './checker/calendar.js';
import type { ClientPool } from './clients/pool.js';

/** A longer step is a leap, after which the service has forgotten the clients' idempotency keys. */
const LONGEST_STEP_MS = 15 * 60_000;
const TOLERANCE_MS = 5000;

/**
 * What would otherwise run out, or be purged, as days go by in seconds. The clients keep their tokens for the whole run, and
 * the checker reads codes, enrolments and imports at its end. Nothing of the books is changed.
 */
const CARRIED_FORWARD = [
  ['oauth_tokens', 'expires_at'],
  ['sessions', 'expires_at'],
  ['till_codes', 'created_at'],
  ['enrolments', 'created_at'],
  ['uploads', 'created_at'],
  ['deliveries', 'give_up_at', `status = 'pending'`],
];

/** The time that the service nodes keep. The databases, Redis, etcd and the run itself keep the machine's. */
export class RunTime {
  /** The furthest that any node has been ahead of the machine. */
  private furthestMs = 0;

  constructor(private readonly cluster: Cluster) {}

  /** Sets each node's clock, as an offset from the machine's, while no client has a step under way. */
  async set(offsetOf: (node: ServiceNode) => number, caller: Caller, clients: ClientPool): Promise<void> {
    const { nodes } = this.cluster;
    const offsets = nodes.map(offsetOf);
    const furthestMs = Math.max(this.furthestMs, ...offsets);
    await clients.whilePaused(async () => {
      if (furthestMs - this.furthestMs > LONGEST_STEP_MS) {
        await caller.settleDoubts();
        clients.memory.forgetRequests();
      }
      await this.carryForwardTo(furthestMs);
      for (const node of nodes) node.clock.setOffset(offsetOf(node));
      clients.world.history.clockOffsetMs = Math.min(...offsets);
      await Promise.all(nodes.map((node) => this.untilKept(node, offsetOf(node))));
    });
  }

  /** One of a node's own metrics. */
  async metric({ url }: ServiceNode, name: string): Promise<number> {
    const answer = await fetch(`${url}/metrics`, { headers: { authorization: `Bearer ${this.cluster.operatorKey}` } });
    return Number(new RegExp(`^${name} (.+)$`, 'm').exec(await answer.text())?.[1]);
  }

  private async untilKept(node: ServiceNode, offsetMs: number): Promise<void> {
    const isKept = async (): Promise<boolean> =>
      Math.abs(1000 * (await this.metric(node, 'sparks_clock_skew_seconds')) - offsetMs) < TOLERANCE_MS;
    if (!(await waitUntil(isKept, 30_000))) throw new Error(`${node.name} did not report the clock that it was given.`);
  }

  private async carryForwardTo(furthestMs: number): Promise<void> {
    const [fromMs, toMs] = [Date.now() + this.furthestMs, Date.now() + furthestMs];
    const stepMs = furthestMs - this.furthestMs;
    if (stepMs === 0) return;
    this.furthestMs = furthestMs;
    const database = await this.cluster.connect();
    try {
      for (const [table, column, condition = 'true'] of CARRIED_FORWARD) {
        const sql = `UPDATE ${table} SET ${column} = ${column} + $1 * interval '1 ms' WHERE ${condition}`;
        await database.query(sql, [stepMs]);
      }
      // So that the same Sparks are due to expire, however many months the run covers.
      await database.query('UPDATE programme SET expiry_months = expiry_months + $1', [monthsBetween(fromMs, toMs)]);
    } finally {
      await database.end();
    }
  }
}
