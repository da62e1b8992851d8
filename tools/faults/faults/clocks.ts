import { setTimeout as sleep } from 'node:timers/promises';
import { waitUntil } from '../../../src/app/sandbox/servers/processes.js';
import type { Cluster } from '../../cluster/cluster.js';
import type { ServiceNode } from '../../cluster/service-node.js';
import type { Caller } from '../caller.js';
import { dayEndAt, monthAt, monthEndAt } from '../checker/calendar.js';
import type { ClientPool } from '../clients/pool.js';
import type { Statement } from '../history.js';
import { RunTime } from '../run-time.js';
import type { Fault } from './fault.js';

/** The slow node is this far before midnight, and the fast one past the five minutes that closing a month waits. */
const BEFORE_MIDNIGHT_MS = 3 * 60_000;
const SKEW_MS = 9 * 60_000;
/** Each phase of a fault lasts until it has had this long, and each node in service has taken this many writes. */
const PHASE = { ms: 1000, writes: 25 };

export function clockFaults(cluster: Cluster): Fault[] {
  const time = new RunTime(cluster);
  const fault = (name: string, harm: (skew: Skew) => Promise<void>, ends?: Fault['ends']): Fault => ({
    name,
    ends,
    mayFailRequests: false,
    strike: (caller, random, clients) => harm(new Skew(cluster, time, caller, clients, random.shuffled(cluster.nodes))),
  });
  return [
    fault("Set a node's clock minutes ahead", (skew) => skew.disagree(skew.offsetMs)),
    fault("Set a node's clock minutes behind", (skew) => skew.disagree(skew.offsetMs - SKEW_MS)),
    fault("Set the nodes' clocks on opposite sides of midnight", (skew) => skew.straddleMidnight(), 'day'),
    fault(
      "Set the nodes' clocks on opposite sides of a month's end, and close it",
      (skew) => skew.closeMonth(),
      'month',
    ),
  ];
}

/** One strike. Each ends with both nodes at the fast one's time, so the run's time only goes forward. */
class Skew {
  private readonly slow: ServiceNode;
  private readonly fast: ServiceNode;

  constructor(
    private readonly cluster: Cluster,
    private readonly time: RunTime,
    private readonly caller: Caller,
    private readonly clients: ClientPool,
    nodes: ServiceNode[],
  ) {
    [this.slow, this.fast] = nodes as [ServiceNode, ServiceNode];
  }

  get offsetMs(): number {
    return this.clients.world.history.clockOffsetMs;
  }

  /** Both nodes serve with their clocks apart, after `first` has been done. */
  async disagree(slowOffsetMs: number, first?: () => Promise<void>): Promise<void> {
    await this.setClocks(slowOffsetMs, SKEW_MS);
    await first?.();
    await this.serve(this.slow, this.fast);
    await this.setClocks(slowOffsetMs + SKEW_MS, 0);
  }

  async straddleMidnight(): Promise<void> {
    const midnightMs = await this.leapTo(dayEndAt);
    await this.disagree(this.offsetMs, async () => {
      await this.serve(this.slow, this.fast);
      this.requireBefore(midnightMs);
    });
  }

  /** The fast node gets no clients until it has closed the month, so that the slow one is still writing in it. */
  async closeMonth(): Promise<void> {
    const midnightMs = await this.leapTo(monthEndAt);
    const setState = (state: string): Promise<string> =>
      this.cluster.tellBalancer(`set server nodes/${this.fast.name} state ${state}`);
    await setState('drain');
    await this.disagree(this.offsetMs, async () => {
      await this.serve(this.slow);
      await this.close(monthAt(midnightMs - 1));
      await this.serve(this.slow);
      this.requireBefore(midnightMs);
      await setState('ready');
    });
  }

  /** Takes both nodes to just before the next such midnight, where they serve for a moment. Gives that midnight. */
  private async leapTo(endAt: (ms: number) => number): Promise<number> {
    const midnightMs = endAt(Date.now() + this.offsetMs + SKEW_MS);
    await this.setClocks(midnightMs - BEFORE_MIDNIGHT_MS - Date.now(), 0);
    await this.serve(this.slow, this.fast);
    return midnightMs;
  }

  private async close(month: string): Promise<void> {
    const { operator, shops, importer, history } = this.clients.world;
    const ask = async <Data>(method: string, path: string): Promise<Data> => {
      const headers = { authorization: operator };
      const answer = await fetch(`${this.fast.url}/api/v1/admin${path}`, { method, headers });
      if (!answer.ok) throw new Error(`${method} ${path}: ${await answer.text()}`);
      return ((await answer.json()) as { data: Data }).data;
    };
    const { liability } = await ask<{ liability: { closing: number } }>('POST', `/months/${month}/close`);
    const statements: Statement[] = [];
    for (const { clientId } of [...shops, importer]) {
      const path = `/partners/${clientId}/statements/${month}`;
      const { statement } = await ask<{ statement: Statement & { isClosed: boolean } }>('GET', path);
      if (!statement.isClosed) throw new Error(`The statement for ${month} is not closed.`);
      statements.push(statement);
    }
    if (statements.every(({ earnCount }) => earnCount === 0)) throw new Error(`Nothing was earned in ${month}.`);
    history.closedMonths.push({ month, owed: liability.closing, statements });
  }

  private setClocks(slowOffsetMs: number, skewMs: number): Promise<void> {
    return this.time.set((node) => slowOffsetMs + (node === this.fast ? skewMs : 0), this.caller, this.clients);
  }

  private async serve(...nodes: ServiceNode[]): Promise<void> {
    const serving = nodes.map(async (node) => {
      const writes = (): Promise<number> => this.time.metric(node, 'sparks_batch_size_sum');
      const enough = (await writes()) + PHASE.writes;
      await sleep(PHASE.ms);
      if (!(await waitUntil(async () => (await writes()) >= enough, 60_000)))
        throw new Error(`${node.name} took too few writes.`);
    });
    await Promise.all(serving);
  }

  private requireBefore(midnightMs: number): void {
    if (Date.now() + this.offsetMs >= midnightMs) throw new Error('The slow node passed midnight too soon.');
  }
}
