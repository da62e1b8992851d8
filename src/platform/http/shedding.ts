import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { msg } from '../i18n/message.js';
import type { Monitor } from '../monitoring/monitor.js';
import { unavailable, failure } from '../refusal.js';

/** 512 requests fill a commit. More from one caller would only wait, and use CPU time that other callers need. */
const MAX_PER_CALLER = 512;
const MAX_TOTAL = 2048;

/** Even when the process is full, each caller can have this many, so a flood from a few cannot shut others out. */
const RESERVED_PER_CALLER = 8;

/** A batch takes about ten times its size in memory. One without a Content-Length is counted as `ifUnknown`. */
const MB = 1024 * 1024;
const BATCH_BYTES = { perCaller: 8 * MB, total: 16 * MB, ifUnknown: MB / 2 };

interface Load {
  requests: number;
  bytes: number;
}

const isOverloaded = (own: Load, all: Load, bytes: number): boolean =>
  own.requests >= MAX_PER_CALLER ||
  (all.requests >= MAX_TOTAL && own.requests >= RESERVED_PER_CALLER) ||
  (bytes > 0 && own.bytes > 0 && (own.bytes + bytes > BATCH_BYTES.perCaller || all.bytes + bytes > BATCH_BYTES.total));

const BUSY = JSON.stringify(failure(unavailable(msg('unavailable.overloaded'))));
const BUSY_HEADERS = {
  'content-type': 'application/json; charset=utf-8',
  'content-length': Buffer.byteLength(BUSY),
  'retry-after': '1',
  'cache-control': 'no-store',
};

const pipelined = new WeakMap<Socket, Set<() => void>>();

/**
 * Calls `release` once, when the response closes. If a connection is lost, Node never closes the pipelined responses
 * that were queued on it, so those are released when the socket closes.
 */
function onResponseClosed(response: ServerResponse, release: () => void): void {
  if (response.socket) return void response.once('close', release);
  const { socket } = response.req;
  const waiting = pipelined.get(socket) ?? new Set();
  if (!pipelined.has(socket)) socket.once('close', () => waiting.forEach((each) => each()));
  const releaseOnce = (): void => void (waiting.delete(releaseOnce) && release());
  pipelined.set(socket, waiting.add(releaseOnce));
  response.once('close', releaseOnce);
}

/**
 * Answers 503 when too many requests to the Sparks routes are under way, before authenticating, reading or logging
 * them. Callers are told apart by their `Authorization` header, which nobody else can send.
 */
export function shedOverload(monitor: Monitor): (request: IncomingMessage, response: ServerResponse) => boolean {
  const loadByCaller = new Map<string | undefined, Load>();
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
    if (own.requests === 0) loadByCaller.delete(caller);
    else loadByCaller.set(caller, own);
  }

  return ({ url, headers: { authorization: caller, 'content-length': length } }, response) => {
    if (!url?.startsWith('/api/v1/sparks/')) return false;
    const own = loadByCaller.get(caller) ?? { requests: 0, bytes: 0 };
    const bytes = url.includes('/batch') ? Math.min(Number(length ?? BATCH_BYTES.ifUnknown), BATCH_BYTES.perCaller) : 0;
    if (isOverloaded(own, all, bytes)) {
      monitor.refusals.inc({ code: 'unavailable' });
      response.writeHead(503, BUSY_HEADERS).end(BUSY);
      return true;
    }
    count(caller, own, 1, bytes);
    onResponseClosed(response, () => count(caller, own, -1, -bytes));
    return false;
  };
}
