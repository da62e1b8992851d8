import { hash } from 'node:crypto';
import type { Figures } from './entry.js';

/** Where a chain of entries has got to. */
export interface ChainHead {
  chainLength: number;
  chainHash: string | null;
}

/** A stored format: only ever add to the end. A null figure is left out, so a new one changes no old hash. */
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

export function hashOf(figures: Figures, previousHash: string | null): string {
  let text = previousHash ?? '';
  for (const name of HASHED_FIGURES) {
    if (figures[name] !== null) text += `\n${name}=${figures[name]}`;
  }
  return hash('sha256', text, 'hex');
}
