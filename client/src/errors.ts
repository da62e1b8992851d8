import type { BatchResult } from './types.js';

/** The service's codes, those of `reportEvent`, and the client's own. A later service may add more. */
export type ErrorCode =
  | Extract<BatchResult, { success: false }>['code']
  | 'invalid_event'
  | 'access_denied'
  | 'temporarily_unavailable'
  | 'server_error'
  | 'no_answer'
  | 'unexpected_answer'
  | 'aborted'
  | 'token_unavailable'
  | 'invalid_signature'
  | 'stale_webhook';

export interface Facts {
  status?: number;
  details?: Record<string, unknown>;
  warnings?: string[];
  requestId?: string;
  retryAfterSeconds?: number;
  cause?: unknown;
}

export class BrightSparkError extends Error {
  override readonly name = 'BrightSparkError';
  /** Undefined if no answer came. */
  readonly status: number | undefined;
  readonly details: Record<string, unknown>;
  /** A sentence for each field of the request that the service did not know. */
  readonly warnings: string[];
  /** What the operator can find the request by. */
  readonly requestId: string | undefined;
  readonly retryAfterSeconds: number | undefined;
  /** The key that the write was sent with. */
  idempotencyKey: string | undefined;
  /** The write may have been done. Send it again later with `idempotencyKey`, and it is done just once. */
  isInDoubt = false;

  constructor(
    readonly code: ErrorCode,
    message: string,
    { status, details = {}, warnings = [], requestId, retryAfterSeconds, cause }: Facts = {},
  ) {
    super(message, cause === undefined ? undefined : { cause });
    this.status = status;
    this.details = details;
    this.warnings = warnings;
    this.requestId = requestId;
    this.retryAfterSeconds = retryAfterSeconds;
  }
}
