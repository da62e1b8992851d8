import type { FastifyRequest } from 'fastify';
import { networkOf } from '../../../platform/http/network.js';
import type { RateLimit, RateLimiter } from '../../../platform/rate-limiter.service.js';

const FAILURES: RateLimit = { name: 'wrongCredentials', count: 60, per: 'minute' };

/**
 * Counts one failed authentication, and throws `rate_limited` past the limit. Successes are never checked against it,
 * so valid credentials work even from an address that someone is guessing from.
 */
export function countFailedCredentials(limiter: RateLimiter, request: FastifyRequest, kind: string): Promise<void> {
  return limiter.take(FAILURES, `${kind}:${networkOf(request)}`);
}
