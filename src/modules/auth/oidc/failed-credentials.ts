import type { FastifyRequest } from 'fastify';
import { networkOf } from '../../../platform/http/network.js';
import type { RateLimit, RateLimiter } from '../../../platform/rate-limiter.service.js';

const FAILURES: RateLimit = { name: 'wrongCredentials', count: 60, per: 'minute' };

/**
 * Counts one failure, and throws `rate_limited` past the limit. Only failures ever come here, so right credentials
 * always pass, even from the address of somebody who is guessing.
 */
export function countFailedCredentials(limiter: RateLimiter, request: FastifyRequest, kind: string): Promise<void> {
  return limiter.take(FAILURES, `${kind}:${networkOf(request)}`);
}
