import { Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';
import { success } from '../envelope.js';
import { nextSlice } from '../time-slices.js';

export const JSON_TYPE = 'application/json; charset=utf-8';

const CHUNK_BYTES = 64 * 1024;
const COMMA = Buffer.from(',');

type Many<Item> = Iterable<Item> | AsyncIterable<Item>;
type Serialised = Many<{ json: Buffer }>;

/** An envelope whose last field is a list. It is made as fast as the client reads it, so it holds only a chunk or two. */
export class ListBody {
  private readonly head: Buffer;
  private readonly tail: Buffer;

  constructor(field: string, earlierFields: object = {}) {
    const empty = JSON.stringify(success({ ...earlierFields, [field]: [] }));
    const end = empty.lastIndexOf(']');
    [this.head, this.tail] = [Buffer.from(empty.slice(0, end)), Buffer.from(empty.slice(end))];
  }

  lengthWith(items: { json: Buffer }[]): number {
    const commas = Math.max(0, items.length - 1);
    return items.reduce((sum, { json }) => sum + json.length, this.head.length + commas + this.tail.length);
  }

  streamOf(items: Serialised): Readable {
    return Readable.from(this.chunksOf(items), { objectMode: false });
  }

  send(reply: FastifyReply, items: Serialised): void {
    // For HEAD, Fastify would read the whole stream after it has answered, outside every limit.
    reply.type(JSON_TYPE).send(this.streamOf(reply.request.method === 'HEAD' ? [] : items));
  }

  private async *chunksOf(items: Serialised): AsyncGenerator<Buffer> {
    let [pieces, bytes, isFirst]: [Buffer[], number, boolean] = [[this.head], 0, true];
    for await (const { json } of items) {
      if (!isFirst) pieces.push(COMMA);
      isFirst = false;
      pieces.push(json);
      bytes += json.length;
      if (bytes < CHUNK_BYTES) continue;
      await nextSlice();
      yield Buffer.concat(pieces);
      [pieces, bytes] = [[], 0];
    }
    yield Buffer.concat([...pieces, this.tail]);
  }
}

/** If reading the items fails part-way, the connection is broken, so the client cannot take half a list for a whole one. */
export function sendList(reply: FastifyReply, field: string, items: Many<object>, earlierFields?: object): void {
  new ListBody(field, earlierFields).send(reply, serialised(items));
}

async function* serialised(items: Many<object>): AsyncGenerator<{ json: Buffer }> {
  for await (const item of items) yield { json: Buffer.from(JSON.stringify(item)) };
}
