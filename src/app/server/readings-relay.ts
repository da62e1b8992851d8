import type { Worker } from 'node:cluster';
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { SECOND_MS } from '../../platform/clock.js';
import { msg } from '../../platform/i18n/message.js';
import { isJsonObject } from '../../platform/input/json-object.js';
import { Monitor, type Readings } from '../../platform/monitoring/monitor.js';
import { unavailable } from '../../platform/refusal.js';

const ANSWER_WITHIN_MS = 3 * SECOND_MS;

/** How workers' metrics reach the one that was scraped, through the first process. */
export type RelayMessage =
  { relay: 'ask all' | 'ask one'; id: string } | { relay: 'answer'; id: string; readings: Readings[] };

type Peer = Pick<Worker, 'on' | 'off'> & { send(message: RelayMessage): unknown };

export const isRelayed = (message: unknown): message is RelayMessage => isJsonObject(message) && 'relay' in message;

/** Rejects if no answer comes: a sum without one worker would look to Prometheus like a restart. */
async function ask(peer: Peer, relay: 'ask all' | 'ask one'): Promise<Readings[]> {
  const id = randomUUID();
  let listen: (message: unknown) => void = () => undefined;
  const answer = new Promise<Readings[]>((resolve) => {
    listen = (message) =>
      isRelayed(message) && message.relay === 'answer' && message.id === id && resolve(message.readings);
  });
  peer.on('message', listen).send({ relay, id });
  const readings = await Promise.race([answer, sleep(ANSWER_WITHIN_MS, undefined, { ref: false })]);
  peer.off('message', listen);
  if (!readings) throw unavailable(msg('unavailable.workerSilent'));
  return readings;
}

function answer(peer: Peer, asked: 'ask all' | 'ask one', read: () => Promise<Readings[]>): void {
  peer.on('message', (message: unknown) => {
    if (!isRelayed(message) || message.relay !== asked) return;
    // The asker's own time limit reports a failure.
    read().then(
      (readings) => peer.send({ relay: 'answer', id: message.id, readings }),
      () => undefined,
    );
  });
}

/** In the first process, for each worker. */
export function relayReadings(worker: Worker, all: Set<Worker>): void {
  answer(worker, 'ask all', async () => (await Promise.all([...all].map((each) => ask(each, 'ask one')))).flat());
}

/** In a worker. */
export function relayedMonitor(self: Worker): Monitor {
  const monitor = new Monitor(() => ask(self, 'ask all'));
  answer(self, 'ask one', async () => [await monitor.readOwn()]);
  return monitor;
}
