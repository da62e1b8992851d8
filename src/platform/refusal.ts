import type { Details, ErrorCode } from './envelope.js';

/** A "no" that the caller may read. Whatever throws one has changed nothing, unless it is `unavailable`. */
export class Refusal extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly details: Details = {},
  ) {
    super(message);
  }
}

/** Each problem completes a sentence that begins with its field's name. */
export function invalidRequest(problems: Record<string, string>): Refusal {
  const sentences = Object.entries(problems).map(([field, problem]) => `${field} ${problem}.`);
  return new Refusal('invalid_request', sentences.join(' '), problems);
}

/** The fields that an `invalid_request` names, for a form to show. Anything else is thrown on. */
export function problemsIn(error: unknown): Details {
  if (error instanceof Refusal && error.code === 'invalid_request') return error.details;
  throw error;
}

export function notFound(what: string): Refusal {
  return new Refusal('not_found', `There is no such ${what}.`);
}

export function unavailable(cause: string): Refusal {
  const advice = 'Try again shortly, with the same idempotency key if the request had one.';
  return new Refusal('unavailable', `${cause} ${advice}`, { retryAfterSeconds: 1 });
}
