import type { Catalogue } from '../../modules/rewards/catalogue.js';
import { success } from '../../platform/envelope.js';
import { type Packed, pack } from '../../platform/http/gzip.js';

/** Kept for as long as their catalogue is. */
const made = new WeakMap<Catalogue, Map<boolean, Packed>>();

/** The two long answers that partners' apps poll for, written and compressed once for each version. */
export function wholeListOf(catalogue: Catalogue, isCrossPlatformOnly: boolean): Packed {
  const lists = made.get(catalogue) ?? new Map<boolean, Packed>();
  made.set(catalogue, lists);
  let list = lists.get(isCrossPlatformOnly);
  if (!list) {
    const rewards = catalogue.all({ cross_platform: String(isCrossPlatformOnly) });
    lists.set(isCrossPlatformOnly, (list = pack(Buffer.from(JSON.stringify(success({ rewards }))))));
  }
  return list;
}
