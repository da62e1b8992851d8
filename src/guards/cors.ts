import type { FastifyReply } from 'fastify';

/**
 * A page may read a public answer, or one to a request with its own Bearer token. No cookie counts on those routes, and
 * the token forces a preflight, which is where the page's origin is judged.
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
