import { connect, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { waitUntil } from '../../src/app/sandbox/servers/processes.js';
import { randomHex } from '../../src/platform/crypto/secrets.js';
import type { Shop } from './earns.js';
import type { Rig } from './rig.js';

const MAX_CONNECTIONS = 1500;

export interface Paced {
  /** Sorted milliseconds, by status. Each is counted from when its request was due, so a stall shows in all that it delays. */
  latencies: Map<number, number[]>;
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
  const [latencies, idle] = [new Map<number, number[]>(), [] as Line[]];
  const [total, run] = [Math.round(perSecond * seconds), randomHex(8)];
  let [sent, answered] = [0, 0];
  const record = (line: Line, status: number, dueMs: number): void => {
    if (!latencies.has(status)) latencies.set(status, []);
    latencies.get(status)?.push(performance.now() - dueMs);
    answered += 1;
    idle.push(line);
  };

  // Tills keep their connections, so they are made first.
  const all = Array.from({ length: Math.min(Math.ceil(perSecond), MAX_CONNECTIONS) }, () => new Line(rig.url, record));
  for (const line of all) line.ping();
  await waitUntil(() => answered === all.length, 30_000);
  latencies.clear();
  answered = 0;
  onConnected?.();

  const startMs = performance.now();
  while (answered < total) {
    const dueMsOf = (index: number): number => startMs + (index * 1000) / perSecond;
    while (sent < total && dueMsOf(sent) <= performance.now() && idle.length > 0) {
      const line = idle.pop() as Line;
      const userId = shop.memberIds[Math.floor(Math.random() * shop.memberIds.length)];
      line.send(
        shop.authorization,
        `{"userId":"${userId}","eventType":"purchase","amount":10,"idempotencyKey":"${Math.random()}-${run}"}`,
        dueMsOf(sent),
      );
      sent += 1;
    }
    if (performance.now() - startMs > (seconds + 60) * 1000)
      throw new Error(`${total - answered} requests were never answered.`);
    await sleep(1);
  }
  for (const line of all) line.socket.destroy();
  for (const times of latencies.values()) times.sort((a, b) => a - b);
  return { latencies, seconds: (performance.now() - startMs) / 1000 };
}

/** One connection, with one request at a time. Node's HTTP client would take more of the processor than the service. */
class Line {
  readonly socket: Socket;
  private received = '';
  private dueMs = 0;

  constructor(url: string, onAnswer: (line: Line, status: number, dueMs: number) => void) {
    this.socket = connect({ host: '127.0.0.1', port: Number(new URL(url).port), noDelay: true }).setEncoding('latin1');
    this.socket.on('error', () => onAnswer(this, 0, this.dueMs));
    this.socket.on('data', (text: string) => {
      this.received += text;
      const bodyAt = this.received.indexOf('\r\n\r\n') + 4;
      if (bodyAt < 4 || this.received.length < bodyAt + Number(/content-length: (\d+)/i.exec(this.received)?.[1]))
        return;
      const status = Number(this.received.slice(9, 12));
      this.received = '';
      onAnswer(this, status, this.dueMs);
    });
  }

  ping(): void {
    this.socket.write('GET /health/live HTTP/1.1\r\nHost: bench\r\n\r\n');
  }

  send(authorization: string, body: string, dueMs: number): void {
    this.dueMs = dueMs;
    const head = `POST /api/v1/sparks/earn HTTP/1.1\r\nHost: bench\r\nAuthorization: ${authorization}\r\nContent-Type: application/json`;
    this.socket.write(`${head}\r\nContent-Length: ${body.length}\r\n\r\n${body}`);
  }
}
