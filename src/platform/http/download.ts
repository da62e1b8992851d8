import { Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';

const TYPES = { csv: 'text/csv', json: 'application/json', jsonl: 'application/jsonl' };

/** A failure part of the way breaks the connection, so nobody takes half a file for a whole one. `name` is never input. */
export function sendDownload(
  reply: FastifyReply,
  name: string,
  format: keyof typeof TYPES,
  body: string | AsyncIterable<string | Buffer>,
): void {
  reply
    .type(`${TYPES[format]}; charset=utf-8`)
    .header('content-disposition', `attachment; filename="${name}.${format}"`)
    .send(typeof body === 'string' ? body : Readable.from(body, { objectMode: false }));
}
