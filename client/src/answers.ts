import { BrightSparkError, type ErrorCode } from './errors.js';

interface Body {
  success?: unknown;
  ok?: unknown;
  data?: unknown;
  code?: unknown;
  error?: unknown;
  error_description?: unknown;
  details?: Record<string, unknown>;
  warnings?: unknown;
}

export interface Answer {
  data: unknown;
  warnings: string[];
}

/** An answer's `data`, or the error that it stands for. */
export function readAnswer({ ok, status, headers }: Response, text: string): Answer | BrightSparkError {
  const body = parse(text);
  const { success, ok: isTaken, data, code, error, error_description: description, details } = body;
  const warnings = Array.isArray(body.warnings) ? (body.warnings as string[]) : [];
  if (ok && (success === true || isTaken === true)) return { data, warnings };
  const facts = {
    status,
    details,
    warnings,
    requestId: headers.get('x-request-id') ?? undefined,
    retryAfterSeconds: secondsIn(headers.get('retry-after')),
  };
  if (typeof error === 'string' && success === false && typeof code === 'string')
    return new BrightSparkError(code as ErrorCode, error, facts);
  if (typeof error === 'string' && typeof description === 'string')
    return new BrightSparkError(error as ErrorCode, description, facts);
  const message = `The answer, with the status ${status}, is not BrightSpark's. Check the url, and any proxy on the way.`;
  return new BrightSparkError('unexpected_answer', message, facts);
}

function parse(text: string): Body {
  try {
    return (JSON.parse(text) as Body | null) ?? {};
  } catch {
    return {};
  }
}

/** A proxy may give a date. */
function secondsIn(retryAfter: string | null): number | undefined {
  if (retryAfter === null) return undefined;
  const seconds = /^\d+$/.test(retryAfter)
    ? Number(retryAfter)
    : Math.ceil((Date.parse(retryAfter) - Date.now()) / 1000);
  return Number.isNaN(seconds) ? undefined : Math.max(0, seconds);
}
