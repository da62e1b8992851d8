import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import type { FastifyReply } from 'fastify';
import Negotiator from 'negotiator';
import type { Listing } from '../../modules/rewards/listing.js';
import type { RewardView } from '../../modules/rewards/reward.entity.js';
import { success } from '../../platform/envelope.js';
import { nextSlice } from '../../platform/time-slices.js';

const JSON_TYPE = 'application/json; charset=utf-8';
const CHUNK_BYTES = 64 * 1024;

const EMPTY_LIST = JSON.stringify(success({ rewards: [] }));
const HEAD = Buffer.from(EMPTY_LIST.slice(0, EMPTY_LIST.indexOf(']')));
const TAIL = Buffer.from(EMPTY_LIST.slice(HEAD.length));
const COMMA = Buffer.from(',');

/** A compressed list is kept for as long as its catalogue is in use. */
const compressed = new WeakMap<Listing[], Promise<Buffer>>();

/** Streams listings as fast as the client reads them, so a response holds a chunk or two however long it is. */
export function sendListings(reply: FastifyReply, listings: Listing[]): void {
  const commas = Math.max(0, listings.length - 1);
  const length = listings.reduce((sum, { json }) => sum + json.length, HEAD.length + commas + TAIL.length);
  sendStream(reply.header('content-length', length), listings);
}

/** For the catalogue's two unfiltered lists, which partners' apps poll for. Each is compressed once. */
export async function sendWholeList(reply: FastifyReply, listings: Listing[]): Promise<void> {
  if (new Negotiator(reply.request).encoding(['gzip']) === undefined) return sendListings(reply, listings);
  const gzipped = compressed.get(listings) ?? pipeline(bodyOf(listings), createGzip(), buffer);
  compressed.set(listings, gzipped);
  reply
    .type(JSON_TYPE)
    .header('content-encoding', 'gzip')
    .send(await gzipped);
}

/** If reading the rewards fails part-way, the connection is broken, so the client cannot take half a list for a whole one. */
export function sendRewards(reply: FastifyReply, rewards: AsyncIterable<RewardView>): void {
  sendStream(reply, serialised(rewards));
}

async function* serialised(rewards: AsyncIterable<RewardView>): AsyncGenerator<{ json: Buffer }> {
  for await (const reward of rewards) yield { json: Buffer.from(JSON.stringify(reward)) };
}

type Items = Iterable<{ json: Buffer }> | AsyncIterable<{ json: Buffer }>;

function sendStream(reply: FastifyReply, items: Items): void {
  // For HEAD, Fastify would read the whole stream after it has answered, outside every limit.
  reply.type(JSON_TYPE).send(bodyOf(reply.request.method === 'HEAD' ? [] : items));
}

function bodyOf(items: Items): Readable {
  return Readable.from(chunksOf(items), { objectMode: false });
}

async function* chunksOf(items: Items): AsyncGenerator<Buffer> {
  let [pieces, bytes, isFirst]: [Buffer[], number, boolean] = [[HEAD], 0, true];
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
  yield Buffer.concat([...pieces, TAIL]);
}
