import type { LoggerService } from '@nestjs/common';
import { pino, type DestinationStream, type Logger } from 'pino';
import { codeOf, messageOf } from './setup-error.js';

/** The token under which the process's log is injected. */
export const LOG = Symbol('log');
export type Log = Logger;

export const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;
export type LogLevel = (typeof LOG_LEVELS)[number];

/** A database error carries its query's parameters, and a Redis error its command's. Neither is logged. */
function describeError(error: unknown): object {
  return { message: messageOf(error), code: codeOf(error), stack: (error as Partial<Error> | undefined)?.stack };
}

export function createLog(level: LogLevel, destination: DestinationStream = pino.destination({ sync: false })): Log {
  return pino(
    {
      level,
      base: { pid: process.pid },
      timestamp: pino.stdTimeFunctions.isoTime,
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
