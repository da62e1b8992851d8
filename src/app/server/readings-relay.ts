import type { Worker } from 'node:cluster';
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { SECOND_MS } from '../../platform/clock.js';
import { msg } from '../../platform/i18n/message.js';
import { isJsonObject } from '../../platform/input/json-object.js';
import { Monitor, type Readings } from '../../platform/monitoring/monitor.js';
import { unavailable } from '../../platform/refusal.js';

const REPLY_TIMEOUT_MS = 3 * SECOND_MS;

/** The messages that carry every worker's metrics, through the primary process, to the worker that was scraped. */
export type RelayMessage =
  { relay: 'ask all' | 'ask one'; id: string } | { relay: 'answer'; id: string; readings: Readings[] };

type Peer = Pick<Worker, 'on' | 'off'> & { send(message: RelayMessage): unknown };

export const isRelayMessage = (message: unknown): message is RelayMessage =>
  isJsonObject(message) && 'relay' in message;

/**
 * Rejects if the peer does not reply in time, because a sum that lacks one worker looks like a restart to Prometheus.
 */
async function requestReadings(peer: Peer, relay: 'ask all' | 'ask one'): Promise<Readings[]> {
  const id = randomUUID();
  let listen: (message: unknown) => void = () => undefined;
  const answer = new Promise<Readings[]>((resolve) => {
    listen = (message) =>
      isRelayMessage(message) && message.relay === 'answer' && message.id === id && resolve(message.readings);
  });
  peer.on('message', listen).send({ relay, id });
  const readings = await Promise.race([answer, sleep(REPLY_TIMEOUT_MS, undefined, { ref: false })]);
  peer.off('message', listen);
  if (!readings) throw unavailable(msg('unavailable.workerSilent'));
  return readings;
}

function serveReadings(peer: Peer, asked: 'ask all' | 'ask one', read: () => Promise<Readings[]>): void {
  peer.on('message', (message: unknown) => {
    if (!isRelayMessage(message) || message.relay !== asked) return;
    // A failure sends nothing, and the requester times out.
    read().then(
      (readings) => peer.send({ relay: 'answer', id: message.id, readings }),
      () => undefined,
    );
  });
}

/** The primary process calls this for each worker. */
export function relayReadings(worker: Worker, all: Set<Worker>): void {
  serveReadings(worker, 'ask all', async () =>
    (await Promise.all([...all].map((each) => requestReadings(each, 'ask one')))).flat(),
  );
}

/** A worker's monitor, which reports the metrics of all workers. */
export function relayedMonitor(self: Worker): Monitor {
  const monitor = new Monitor(() => requestReadings(self, 'ask all'));
  serveReadings(self, 'ask one', async () => [await monitor.readOwn()]);
  return monitor;
}
