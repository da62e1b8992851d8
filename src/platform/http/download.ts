import { Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';

const TYPES = { csv: 'text/csv', json: 'application/json', jsonl: 'application/jsonl' };

export interface Download {
  /** Goes into a header unescaped, so it must never be a caller's text. */
  name: string;
  format: keyof typeof TYPES;
  body: string | AsyncIterable<string | Buffer>;
}

/** If the stream fails, the connection is broken, so the client cannot mistake half a file for a whole one. */
export function sendDownload(reply: FastifyReply, { name, format, body }: Download): void {
  // For HEAD, Fastify would read the whole stream after it has answered, outside every limit.
  const pieces = reply.request.method === 'HEAD' ? [] : body;
  reply
    .type(`${TYPES[format]}; charset=utf-8`)
    .header('content-disposition', `attachment; filename="${name}.${format}"`)
    .send(typeof body === 'string' ? body : Readable.from(pieces, { objectMode: false }));
}
