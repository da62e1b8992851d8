import { Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';
import { nextSlice } from '../time-slices.js';

const CHUNK_BYTES = 32 * 1024;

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
    .send(typeof body === 'string' ? body : Readable.from(inChunks(pieces), { objectMode: false }));
}

/** Joins small pieces, because each write costs a system call, and lets other requests run while they are made. */
async function* inChunks(pieces: AsyncIterable<string | Buffer> | Iterable<string | Buffer>): AsyncGenerator<Buffer> {
  let [gathered, bytes] = [[] as Buffer[], 0];
  for await (const piece of pieces) {
    const buffer = typeof piece === 'string' ? Buffer.from(piece) : piece;
    gathered.push(buffer);
    bytes += buffer.length;
    if (bytes >= CHUNK_BYTES) {
      yield Buffer.concat(gathered);
      [gathered, bytes] = [[], 0];
    }
    await nextSlice();
  }
  yield Buffer.concat(gathered);
}
