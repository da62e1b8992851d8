import { hash } from 'node:crypto';
import type { Figures } from './entry.js';

/** The last link of a chain of entries. */
export interface ChainHead {
  chainLength: number;
  chainHash: string | null;
}

/**
 * A stored format, so only add to its end. Null fields are left out of the hash, so a new field changes no old hash.
 */
const HASHED_FIGURES: readonly (keyof Figures)[] = [
  'id',
  'memberId',
  'number',
  'operation',
  'amount',
  'balanceAfter',
  'counterAccount',
  'partnerId',
  'partnerNumber',
  'capDay',
  'originalId',
  'createdAt',
  'occurredAt',
  'referenceHash',
  'uncovered',
  'forgone',
];

const LINES = HASHED_FIGURES.map((name) => ({ name, start: `\n${name}=` }));

export function hashOf(figures: Figures, previousHash: string | null): string {
  let text = previousHash ?? '';
  for (const { name, start } of LINES) {
    const value = figures[name];
    if (value !== null) text += start + value;
  }
  return hash('sha256', text, 'hex');
}
