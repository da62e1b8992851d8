import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { success } from '../platform/envelope.js';
import type { Catalogue } from './catalogue.js';

export interface WholeList {
  plain: Buffer;
  gzipped: Promise<Buffer>;
}

/** Kept for as long as their catalogue is. */
const made = new WeakMap<Catalogue, Map<boolean, WholeList>>();

/** The two long answers that partners' apps poll for, written and compressed once for each version. */
export function wholeListOf(catalogue: Catalogue, isCrossPlatformOnly: boolean): WholeList {
  const lists = made.get(catalogue) ?? new Map<boolean, WholeList>();
  made.set(catalogue, lists);
  let list = lists.get(isCrossPlatformOnly);
  if (!list) {
    const rewards = catalogue.all({ cross_platform: String(isCrossPlatformOnly) });
    const plain = Buffer.from(JSON.stringify(success({ rewards })));
    lists.set(isCrossPlatformOnly, (list = { plain, gzipped: promisify(gzip)(plain) }));
  }
  return list;
}
