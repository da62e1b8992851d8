import type { Catalogue } from '../../modules/rewards/catalogue.js';
import { success } from '../../platform/envelope.js';
import { type Precompressed, precompress } from '../../platform/http/gzip.js';

/** A response is cached for as long as its catalogue is in use. */
const cache = new WeakMap<Catalogue, Map<boolean, Precompressed>>();

/** The two unfiltered responses that partners' apps poll for, serialised and compressed once for each version. */
export function wholeListOf(catalogue: Catalogue, isCrossPlatformOnly: boolean): Precompressed {
  const lists = cache.get(catalogue) ?? new Map<boolean, Precompressed>();
  cache.set(catalogue, lists);
  let list = lists.get(isCrossPlatformOnly);
  if (!list) {
    const rewards = catalogue.all({ cross_platform: String(isCrossPlatformOnly) });
    lists.set(isCrossPlatformOnly, (list = precompress(Buffer.from(JSON.stringify(success({ rewards }))))));
  }
  return list;
}
