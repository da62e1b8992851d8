import { nextSlice } from '../../platform/time-slices.js';
import type { Listing } from './listing.js';

const LISTINGS_PER_BLOCK = 250;

/** One long string is several times faster to search than many short ones. NUL separates them: no input has one. */
interface Block {
  text: string;
  /** Where each listing's text ends. */
  ends: number[];
}

/** Substring search over listings, a block at a time. Results keep the listings' order. */
export class SearchIndex {
  private readonly blocks: Block[] = [];

  constructor(readonly listings: Listing[]) {}

  async search(words: string): Promise<Listing[]> {
    const found: Listing[] = [];
    for (let first = 0; first < this.listings.length; first += LISTINGS_PER_BLOCK) {
      if (first > 0) await nextSlice();
      const { text, ends } = (this.blocks[first / LISTINGS_PER_BLOCK] ??= this.blockFrom(first));
      for (let at = text.indexOf(words), item = 0; at >= 0; at = text.indexOf(words, ends[item])) {
        while ((ends[item] as number) <= at) item += 1;
        found.push(this.listings[first + item] as Listing);
      }
    }
    return found;
  }

  private blockFrom(first: number): Block {
    const pieces = this.listings
      .slice(first, first + LISTINGS_PER_BLOCK)
      .map(({ name, description }) => `${name}\0${description}\0`);
    let length = 0;
    return { text: pieces.join(''), ends: pieces.map((piece) => (length += piece.length)) };
  }
}
