import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { msg } from '../i18n/message.js';
import type { Monitor } from '../monitoring/monitor.js';
import { unavailable, failure } from '../refusal.js';

/** Enough to fill a commit. More would only wait, and use the processor that the others need. */
const MAX_PER_CALLER = 512;
const MAX_IN_ALL = 2048;

/** However full the process is, a caller may have this many, so that a few who flood it shut nobody else out. */
const RESERVED_PER_CALLER = 8;

/** A batch takes about ten times its size in memory. One that does not give its length is counted as a large one. */
const MB = 1024 * 1024;
const BATCH_BYTES = { perCaller: 8 * MB, inAll: 16 * MB, ifUnknown: MB / 2 };

interface Load {
  requests: number;
  bytes: number;
}

const isTooMuch = (own: Load, all: Load, bytes: number): boolean =>
  own.requests >= MAX_PER_CALLER ||
  (all.requests >= MAX_IN_ALL && own.requests >= RESERVED_PER_CALLER) ||
  (bytes > 0 && own.bytes > 0 && (own.bytes + bytes > BATCH_BYTES.perCaller || all.bytes + bytes > BATCH_BYTES.inAll));

const BUSY = JSON.stringify(failure(unavailable(msg('unavailable.overloaded'))));
const BUSY_HEADERS = {
  'content-type': 'application/json; charset=utf-8',
  'content-length': Buffer.byteLength(BUSY),
  'retry-after': '1',
  'cache-control': 'no-store',
};

const pipelined = new WeakMap<Socket, Set<() => void>>();

/** Node never closes a response that was still behind another, on the same connection, when that was lost. */
function whenOver(response: ServerResponse, release: () => void): void {
  if (response.socket) return void response.once('close', release);
  const { socket } = response.req;
  const waiting = pipelined.get(socket) ?? new Set();
  if (!pipelined.has(socket)) socket.once('close', () => waiting.forEach((each) => each()));
  const releaseOnce = (): void => void (waiting.delete(releaseOnce) && release());
  pipelined.set(socket, waiting.add(releaseOnce));
  response.once('close', releaseOnce);
}

/**
 * Refuses requests to the Sparks routes past a number under way, before anything is spent on them: no credentials, body
 * or log line. Callers are told apart by their `Authorization` header, which only they know.
 */
export function shedOverload(monitor: Monitor): (request: IncomingMessage, response: ServerResponse) => boolean {
  const underWay = new Map<string | undefined, Load>();
  const all: Load = { requests: 0, bytes: 0 };
  monitor.watch(
    'sparks_requests_under_way',
    'Requests to the Sparks routes that are not yet answered.',
    () => all.requests,
  );

  function count(caller: string | undefined, own: Load, requests: number, bytes: number): void {
    for (const load of [own, all]) {
      load.requests += requests;
      load.bytes += bytes;
    }
    if (own.requests === 0) underWay.delete(caller);
    else underWay.set(caller, own);
  }

  return ({ url, headers: { authorization: caller, 'content-length': length } }, response) => {
    if (!url?.startsWith('/api/v1/sparks/')) return false;
    const own = underWay.get(caller) ?? { requests: 0, bytes: 0 };
    const bytes = url.includes('/batch') ? Math.min(Number(length ?? BATCH_BYTES.ifUnknown), BATCH_BYTES.perCaller) : 0;
    if (isTooMuch(own, all, bytes)) {
      monitor.refusals.inc({ code: 'unavailable' });
      response.writeHead(503, BUSY_HEADERS).end(BUSY);
      return true;
    }
    count(caller, own, 1, bytes);
    whenOver(response, () => count(caller, own, -1, -bytes));
    return false;
  };
}
