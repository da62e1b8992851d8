import type { ServerResponse } from 'node:http';
import type { Socket } from 'node:net';

const pipelined = new WeakMap<Socket, Set<() => void>>();

/**
 * Calls `release` once, when the response closes. If a connection is lost, Node never closes the pipelined responses
 * that were queued on it, so those are released when the socket closes.
 */
export function onResponseClosed(response: ServerResponse, release: () => void): void {
  const { socket } = response.req;
  if (socket.destroyed) return release();
  if (response.socket) return void response.once('close', release);
  const waiting = pipelined.get(socket) ?? new Set();
  if (!pipelined.has(socket)) socket.once('close', () => waiting.forEach((each) => each()));
  const releaseOnce = (): void => void (waiting.delete(releaseOnce) && release());
  pipelined.set(socket, waiting.add(releaseOnce));
  response.once('close', releaseOnce);
}

/** Resolves when the responses that were pipelined before this one have been sent, or the connection is lost. */
export function untilFirstInLine(response: ServerResponse): Promise<void> {
  return new Promise((resolve) => onResponseClosed(response.once('socket', resolve), resolve));
}

/** Time in which the response has nothing to send, as while its query runs, is not held against the reader. */
export function cutOffIfUnread(response: ServerResponse, maxStallMs: number): void {
  response.setTimeout(maxStallMs, () => response.writableLength > 0 && response.destroy());
  response.prependOnceListener('finish', () => response.setTimeout(0));
}
