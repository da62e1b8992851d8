import type { IncomingMessage, ServerResponse } from 'node:http';
import { failure } from '../envelope.js';
import type { Monitor } from '../monitoring/monitor.js';
import { unavailable } from '../refusal.js';

/** Enough to fill a commit. More would only wait, and use the processor that the others need. */
const MAX_PER_CALLER = 512;
const MAX_IN_ALL = 2048;

/** However full the process is, a caller may have this many, so that a few who flood it shut nobody else out. */
const RESERVED_PER_CALLER = 8;

const BUSY = JSON.stringify(failure(unavailable('Too many requests are under way.')));
const BUSY_HEADERS = {
  'content-type': 'application/json; charset=utf-8',
  'content-length': Buffer.byteLength(BUSY),
  'retry-after': '1',
  'cache-control': 'no-store',
};

/**
 * Refuses requests to the Sparks routes past a number under way, before anything is spent on them: no credentials, body
 * or log line. Callers are told apart by their `Authorization` header, which only they know.
 */
export function shedOverload(monitor: Monitor): (request: IncomingMessage, response: ServerResponse) => boolean {
  const underWay = new Map<string | undefined, number>();
  let inAll = 0;
  monitor.watch('sparks_requests_under_way', 'Requests to the Sparks routes that are not yet answered.', () => inAll);

  function count(caller: string | undefined, change: number): void {
    const own = (underWay.get(caller) ?? 0) + change;
    if (own === 0) underWay.delete(caller);
    else underWay.set(caller, own);
    inAll += change;
  }

  return ({ url, headers: { authorization: caller } }, response) => {
    if (!url?.startsWith('/api/v1/sparks/')) return false;
    const own = underWay.get(caller) ?? 0;
    if (own >= MAX_PER_CALLER || (inAll >= MAX_IN_ALL && own >= RESERVED_PER_CALLER)) {
      monitor.refusals.inc({ code: 'unavailable' });
      response.writeHead(503, BUSY_HEADERS).end(BUSY);
      return true;
    }
    count(caller, 1);
    response.once('close', () => count(caller, -1));
    return false;
  };
}
