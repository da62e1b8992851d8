import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import type { FastifyReply } from 'fastify';
import type { Listing } from '../../modules/rewards/listing.js';
import { acceptsGzip } from '../../platform/http/gzip.js';
import { JSON_TYPE, ListBody } from '../../platform/http/list-body.js';

const BODY = new ListBody('rewards');

/** A compressed list is kept for as long as its catalogue is in use. */
const compressed = new WeakMap<Listing[], Promise<Buffer>>();

export function sendListings(reply: FastifyReply, listings: Listing[]): void {
  BODY.send(reply.header('content-length', BODY.lengthWith(listings)), listings);
}

/** For the catalogue's two unfiltered lists, which partners' apps poll for. Each is compressed once. */
export async function sendWholeList(reply: FastifyReply, listings: Listing[]): Promise<void> {
  if (!acceptsGzip(reply.request)) return sendListings(reply, listings);
  const gzipped = compressed.get(listings) ?? pipeline(BODY.streamOf(listings), createGzip(), buffer);
  compressed.set(listings, gzipped);
  reply
    .type(JSON_TYPE)
    .header('content-encoding', 'gzip')
    .send(await gzipped);
}
