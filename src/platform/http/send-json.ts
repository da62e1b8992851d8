import type { FastifyReply } from 'fastify';

/** Sends JSON without the envelope, which an object that a route returns would get. */
export function sendJson(reply: FastifyReply, body: object): void {
  reply.type('application/json').send(JSON.stringify(body));
}
