import type { EntryRange } from './chain-summaries.service.js';

/** The entries of one block that match a filter. */
export interface Block extends EntryRange {
  count: number;
  /** The lowest and highest sort keys among them. The blocks of merged accounts can overlap. */
  oldest: number;
  newest: number;
}

/**
 * Finds the blocks that can hold part of a page, where the newest entry comes first. `skipped` counts the entries of
 * the blocks that lie wholly before the page.
 */
export function blocksOfPage(all: Block[], offset: number, limit: number): { blocks: Block[]; skipped: number } {
  // At most `offset` entries are newer than `top`, and at least `offset + limit` are as new as `bottom`.
  const top = keyAtCount(all, 'newest', offset + 1);
  const bottom = keyAtCount(all, 'oldest', offset + limit);
  return {
    blocks: all.filter(({ oldest, newest }) => oldest <= top && newest >= bottom),
    skipped: all.reduce((sum, { oldest, count }) => (oldest > top ? sum + count : sum), 0),
  };
}

/** Takes blocks from the highest `key` down, and returns the key of the one that brings their entries to `count`. */
function keyAtCount(blocks: Block[], key: 'oldest' | 'newest', count: number): number {
  let sum = 0;
  return blocks.toSorted((a, b) => b[key] - a[key]).find((block) => (sum += block.count) >= count)?.[key] ?? -Infinity;
}
