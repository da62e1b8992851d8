import type { FastifyReply } from 'fastify';

/**
 * Lets a page on any origin read the response. That is safe on public and Bearer routes, because they ignore cookies. A
 * Bearer token also forces a preflight request, and that is where the page's origin is checked.
 */
export function setCorsHeaders(reply: FastifyReply): void {
  reply.header('access-control-allow-origin', '*');
  reply.header(
    'access-control-expose-headers',
    'ETag, Idempotent-Replayed, Retry-After, WWW-Authenticate, X-Request-Id',
  );
}

export function allowPreflight(reply: FastifyReply, origin: string): void {
  reply.header('access-control-allow-origin', origin);
  reply.header('access-control-allow-methods', 'GET, POST');
  reply.header('access-control-allow-headers', 'Authorization, Content-Type, Idempotency-Key, X-Request-Id');
  reply.header('access-control-max-age', 7200);
}
