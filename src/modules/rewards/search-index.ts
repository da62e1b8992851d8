import type { Reward } from './reward.entity.js';

/** A reward with its text case-folded for searching. */
export interface Listing {
  reward: Reward;
  category: string | undefined;
  name: string;
  description: string;
}

/** Folds case. `toLowerCase` alone gives a Greek sigma two forms, depending on its place in the word. */
export const folded = (text: string): string => text.normalize('NFC').toUpperCase().toLowerCase().replaceAll('ς', 'σ');

export function listingOf(reward: Reward): Listing {
  const { name, description, category } = reward;
  return {
    reward,
    name: folded(name),
    description: folded(description ?? ''),
    category: category ? folded(category.trim()) : undefined,
  };
}

/** Substring search over listings. Results keep the listings' order. */
export class SearchIndex {
  /** One long string is several times faster to search than many short ones. NUL separates them: no input has one. */
  private index: { text: string; ends: number[] } | undefined;

  constructor(readonly listings: Listing[]) {}

  search(words: string): Listing[] {
    const { text, ends } = (this.index ??= this.makeIndex());
    const found: Listing[] = [];
    for (let at = text.indexOf(words), item = 0; at >= 0; at = text.indexOf(words, ends[item])) {
      while ((ends[item] as number) <= at) item += 1;
      found.push(this.listings[item] as Listing);
    }
    return found;
  }

  private makeIndex(): { text: string; ends: number[] } {
    const pieces = this.listings.map(({ name, description }) => `${name}\0${description}\0`);
    let length = 0;
    return { text: pieces.join(''), ends: pieces.map((piece) => (length += piece.length)) };
  }
}
