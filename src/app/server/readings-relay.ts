import type { Worker } from 'node:cluster';
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { SECOND_MS } from '../../platform/clock.js';
import { msg } from '../../platform/i18n/message.js';
import { isJsonObject } from '../../platform/input/json-object.js';
import { Monitor, sumOfCounts, type Readings } from '../../platform/monitoring/monitor.js';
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

/** The primary process's side. It keeps the last counts of workers that have ended, so that no counter ever falls. */
export class ReadingsRelay {
  private readonly lastReadings = new Map<Worker, Readings[]>();
  private ofEnded: Promise<Readings> = Promise.resolve([]);

  /** The worker must already be listening for messages. */
  add(worker: Worker): void {
    this.lastReadings.set(worker, []);
    serveReadings(worker, 'ask all', () => this.readAll());
    worker.once('exit', () => {
      const last = this.lastReadings.get(worker) ?? [];
      this.lastReadings.delete(worker);
      this.ofEnded = this.ofEnded.then((earlier) => sumOfCounts([earlier, ...last]));
    });
  }

  private async readAll(): Promise<Readings[]> {
    // Taken with the list of workers, so that one which ends during this scrape is counted once.
    const { ofEnded } = this;
    const ofRunning = await Promise.all([...this.lastReadings.keys()].map((worker) => this.read(worker)));
    return [...ofRunning.flat(), await ofEnded];
  }

  private async read(worker: Worker): Promise<Readings[]> {
    const readings = await requestReadings(worker, 'ask one');
    // An answer that arrives after its worker's exit has counts that the next scrape would lack.
    if (!this.lastReadings.has(worker)) throw unavailable(msg('unavailable.workerSilent'));
    this.lastReadings.set(worker, readings);
    return readings;
  }
}

/** A worker's monitor, which reports the metrics of all workers. */
export function relayedMonitor(self: Worker): Monitor {
  const monitor = new Monitor(() => requestReadings(self, 'ask all'));
  serveReadings(self, 'ask one', async () => [await monitor.readOwn()]);
  return monitor;
}
