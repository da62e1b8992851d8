// Sends a heavy caller's requests from a thread of its own, so that reading their answers does not delay the till's.
import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { constants, setPriority } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { SECOND_MS } from '../../../src/platform/clock.js';
import type { Load, Order, Tally } from './load.js';

const { url, loads, seconds } = workerData as Order;
const agent = new Agent({ keepAlive: true });
const tally: Tally = {};
let [sent, isOver] = [0, false];

function send({ method, path, body, headers, isFromMany, isUnread }: Load): Promise<number> {
  const number = sent++;
  const filled = (text: string): string => text.replaceAll('{n}', String(number % 100_000).padStart(5, '0'));
  const from = isFromMany ? { 'x-forwarded-for': `198.18.${(number >> 8) % 256}.${number % 256}` } : {};
  return new Promise((resolve) => {
    request(url + filled(path), { method, agent, headers: { ...headers, ...from } }, (answer) => {
      const done = (): void => resolve(answer.complete || isUnread ? (answer.statusCode ?? 0) : 0);
      answer.on('error', () => undefined);
      if (isUnread) done();
      else answer.on('close', done).resume();
    })
      .on('error', () => resolve(0))
      .end(body && filled(body));
  });
}

async function keepSending(load: Load): Promise<void> {
  do {
    const status = await send(load);
    if (!isOver) tally[status] = (tally[status] ?? 0) + 1;
    if ([0, 429, 503].includes(status)) await sleep(SECOND_MS);
  } while (!isOver && !load.isOnce && !load.isUnread);
}

// A real caller makes its requests on its own machine. On Linux a priority belongs to a thread, so the till keeps its own.
if (process.platform === 'linux') setPriority(constants.priority.PRIORITY_LOW);
parentPort?.postMessage('ready');
await once(parentPort as MessagePort, 'message');
for (const load of loads) for (let count = 0; count < load.atOnce; count += 1) void keepSending(load);
await sleep(seconds * SECOND_MS);
isOver = true;
agent.destroy();
parentPort?.postMessage(tally);
