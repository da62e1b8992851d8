import type { LoggerService } from '@nestjs/common';
import { pino, type DestinationStream, type Logger } from 'pino';
import { codeOf, messageOf } from './errors.js';

/** The token under which the process's log is injected. */
export const LOG = Symbol('log');
export type Log = Logger;

const FLUSH_EVERY_MS = 100;
/** If nobody reads the log, lines past this are dropped, rather than the service slowed or its memory filled. */
const MAX_UNWRITTEN_BYTES = 16 * 1024 * 1024;

export const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;
export type LogLevel = (typeof LOG_LEVELS)[number];

/** A database error carries its query's parameters, and a Redis error its command's. Neither is logged. */
function describeError(error: unknown): object {
  return { message: messageOf(error), code: codeOf(error), stack: (error as Partial<Error> | undefined)?.stack };
}

/** Buffers lines, so that a busy process makes one write for many requests. The buffer is flushed at exit. */
function bufferedStdout(): DestinationStream {
  const limits = { minLength: 12 * 1024, maxLength: MAX_UNWRITTEN_BYTES };
  // Given text, the library would measure, and so copy, all that it has buffered for each new line.
  const stream = pino.destination({ sync: false, contentMode: 'buffer', ...limits });
  setInterval(() => stream.flush(), FLUSH_EVERY_MS).unref();
  // Its types leave out that it takes bytes in this mode.
  return { write: (line) => stream.write(Buffer.from(line) as unknown as string) };
}

let stamped = { ms: 0, text: '' };

/** Caches the timestamp, because formatting it is slow and the responses of one commit share a millisecond or two. */
function isoTime(): string {
  const ms = Date.now();
  if (stamped.ms !== ms) stamped = { ms, text: `,"time":"${new Date(ms).toISOString()}"` };
  return stamped.text;
}

export function createLog(level: LogLevel, destination = bufferedStdout()): Log {
  return pino(
    {
      level,
      base: { pid: process.pid },
      timestamp: isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError },
    },
    destination,
  );
}

/** Nest's start-up chatter goes to the debug level. */
export function nestLogger(log: Log): LoggerService {
  return {
    log: (message: unknown) => log.debug(messageOf(message)),
    warn: (message: unknown) => log.warn(messageOf(message)),
    error: (message: unknown) => log.error(messageOf(message)),
  };
}
