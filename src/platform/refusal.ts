import type { ErrorCode, Details, Failure } from './envelope.js';
import { Message, msg, type NameUnder } from './i18n/message.js';
import { translate } from './i18n/translate.js';

/** What is wrong with each field of an input, by the field's name. */
export type Problems = Record<string, Message>;

/**
 * An error that is shown to the caller. Whatever throws one has changed nothing, unless its code is `unavailable`. It
 * holds no sentence: the edge translates `reason`, and `message` only names it for the log.
 */
export class Refusal extends Error {
  constructor(
    readonly code: ErrorCode,
    readonly reason: Message,
    readonly details: Details = {},
  ) {
    // A refusal is no fault, and its stack would cost more than the rest of its response.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super(`${code}: ${reason.key}`);
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** Whether the work was surely not done. After any other error it may have been. */
export function isFinalRefusal(error: unknown): error is Refusal {
  return error instanceof Refusal && error.code !== 'unavailable';
}

export function invalidRequest(problems: Problems): Refusal {
  const sentences = Object.entries(problems).map(([field, problem]) => msg('request.fieldProblem', { field, problem }));
  return new Refusal('invalid_request', msg('request.problems', { sentences }), problems);
}

/** The fields that an `invalid_request` names, for a form to show. Any other error is thrown again. */
export function problemsIn(error: unknown): Problems {
  if (error instanceof Refusal && error.code === 'invalid_request') return error.details as Problems;
  throw error;
}

export function notFound(what: NameUnder<'notFound'>): Refusal {
  return new Refusal('not_found', msg(`notFound.${what}`));
}

/** `limit` names the limit for programs. `resetsAtMs` is for a limit that time lifts. */
export function limitReached(limit: string, reason: Message, remaining = 0, resetsAtMs?: number): Refusal {
  const reset = resetsAtMs === undefined ? {} : { resetsAt: new Date(resetsAtMs).toISOString() };
  return new Refusal('limit_reached', reason, { limit, remaining, ...reset });
}

export function unavailable(cause: Message): Refusal {
  return new Refusal('unavailable', msg('unavailable.tryAgain', { cause }), { retryAfterSeconds: 1 });
}

/** A refusal as the envelope carries it, in words. */
export function failure({ code, reason, details }: Refusal): Failure {
  const worded = Object.entries(details).map(
    ([name, value]) => [name, value instanceof Message ? translate(value) : value] as const,
  );
  return { success: false, error: translate(reason), code, details: Object.fromEntries(worded) };
}
