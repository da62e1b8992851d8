import { hashOf, type ChainHead } from '../chain.js';
import { entryKindOf } from '../entry-kinds.js';
import type { Figures } from '../entry.js';

export type StoredFigures = Figures & { hash: string };

/** What is wrong with an entry as the next link of a chain, if anything. */
export function faultInChain(entry: StoredFigures, head: ChainHead): string | undefined {
  const expectedNumber = head.chainLength + 1;
  if (entry.number !== expectedNumber) return `is number ${entry.number}, but number ${expectedNumber} is missing`;
  if (entry.hash !== hashOf(entry, head.chainHash)) return 'was altered: its figures do not give its hash';
  if (entry.counterAccount !== entryKindOf(entry).counterAccount) return 'names the wrong counter account';
  return undefined;
}

export function headAfter(entry: StoredFigures): ChainHead {
  return { chainLength: entry.number, chainHash: entry.hash };
}
