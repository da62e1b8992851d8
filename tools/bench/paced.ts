import { randomUUID } from 'node:crypto';
import { connect, type Socket } from 'node:net';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { waitUntil } from '../../src/app/sandbox/servers/processes.js';
import type { Shop } from './earns.js';
import type { Rig } from './rig.js';

const MAX_CONNECTIONS = 1500;
const BLOCK_ABOVE_PER_SECOND = 5000;
const NEVER_CHANGED = new Int32Array(new SharedArrayBuffer(4));
/** Every connection reads into this, which spares each answer a buffer and a stream's events. */
const READ_BUFFER = Buffer.alloc(64 * 1024);

export interface Paced {
  /** Sorted milliseconds, by status. Each is counted from when its request was due, so a stall shows in all that it delays. */
  latencies: Map<number, number[]>;
  /** The same, counted from when each was sent. That is later if it had to wait for a free connection. */
  sinceSent: Map<number, number[]>;
  seconds: number;
}

export const percentile = (sorted: number[] = [], share: number): number =>
  sorted[Math.floor(sorted.length * share)] ?? NaN;

/** Earns at a fixed rate, whether or not earlier ones have been answered. `wrk` cannot: it waits for each answer. */
export async function earnAtRate(
  rig: Rig,
  shop: Shop,
  perSecond: number,
  seconds: number,
  onConnected?: () => void,
): Promise<Paced> {
  const [latencies, sinceSent, idle] = [new Map<number, number[]>(), new Map<number, number[]>(), [] as Line[]];
  const total = Math.round(perSecond * seconds);
  let [sent, answered] = [0, 0];
  const record = (line: Line, status: number): void => {
    if (!latencies.has(status)) for (const times of [latencies, sinceSent]) times.set(status, []);
    latencies.get(status)?.push(performance.now() - line.dueMs);
    sinceSent.get(status)?.push(performance.now() - line.sentMs);
    answered += 1;
    idle.push(line);
  };

  // Tills keep their connections, so they are made first.
  const all = Array.from({ length: Math.min(Math.ceil(perSecond), MAX_CONNECTIONS) }, () => new Line(rig.url, record));
  for (const line of all) line.ping();
  await waitUntil(() => answered === all.length, 30_000);
  latencies.clear();
  sinceSent.clear();
  answered = 0;
  onConnected?.();

  const startMs = performance.now();
  const dueMsOf = (index: number): number => startMs + (index * 1000) / perSecond;
  while (answered < total) {
    for (const nowMs = performance.now(); sent < total && dueMsOf(sent) <= nowMs && idle.length > 0; sent += 1) {
      idle.pop()?.send(earnRequest(shop), dueMsOf(sent));
    }
    if (performance.now() - startMs > (seconds + 60) * 1000)
      throw new Error(`${total - answered} requests were never answered.`);
    await (perSecond > BLOCK_ABOVE_PER_SECOND ? blockBriefly() : sleep(1));
  }
  for (const line of all) line.socket.destroy();
  for (const times of [...latencies.values(), ...sinceSent.values()]) times.sort((a, b) => a - b);
  return { latencies, sinceSent, seconds: (performance.now() - startMs) / 1000 };
}

/**
 * Lets a millisecond's answers gather before they are read, and counts that wait in their latency. Otherwise each of the
 * service's writes would pay for waking this process, as it does not for a caller on another machine.
 */
function blockBriefly(): Promise<void> {
  Atomics.wait(NEVER_CHANGED, 0, 0, 1);
  return nextTurn();
}

function earnRequest({ authorization, memberIds }: Shop): string {
  const userId = memberIds[Math.floor(Math.random() * memberIds.length)];
  const body = `{"userId":"${userId}","eventType":"purchase","amount":10,"idempotencyKey":"${randomUUID()}"}`;
  const head = `POST /api/v1/sparks/earn HTTP/1.1\r\nHost: bench\r\nAuthorization: ${authorization}\r\nContent-Type: application/json`;
  return `${head}\r\nContent-Length: ${body.length}\r\n\r\n${body}`;
}

/** One connection, with one request at a time. Node's HTTP client would take more of the processor than the service. */
class Line {
  readonly socket: Socket;
  dueMs = 0;
  sentMs = 0;
  private received = '';

  constructor(
    url: string,
    private readonly onAnswer: (line: Line, status: number) => void,
  ) {
    const callback = (bytes: number): true => {
      this.receive(READ_BUFFER.toString('latin1', 0, bytes));
      return true;
    };
    const port = Number(new URL(url).port);
    this.socket = connect({ host: '127.0.0.1', port, noDelay: true, onread: { buffer: READ_BUFFER, callback } });
    this.socket.on('error', () => onAnswer(this, 0));
  }

  ping(): void {
    this.send('GET /health/live HTTP/1.1\r\nHost: bench\r\n\r\n', 0);
  }

  send(request: string, dueMs: number): void {
    [this.dueMs, this.sentMs] = [dueMs, performance.now()];
    this.socket.write(request, 'latin1');
  }

  private receive(text: string): void {
    this.received += text;
    const bodyAt = this.received.indexOf('\r\n\r\n') + 4;
    if (bodyAt < 4 || this.received.length < bodyAt + Number(/content-length: (\d+)/i.exec(this.received)?.[1])) return;
    const status = Number(this.received.slice(9, 12));
    this.received = '';
    this.onAnswer(this, status);
  }
}
