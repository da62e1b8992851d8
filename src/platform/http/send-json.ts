import type { FastifyReply } from 'fastify';

/** Sends a body as it is. An object that a route returns goes in the envelope. */
export function sendJson(reply: FastifyReply, body: object): void {
  reply.type('application/json').send(JSON.stringify(body));
}
