import { notFound } from '../../../platform/refusal.js';
import type { MemberEntryKind, Correctable } from '../entry-kind.js';
import type { Figures } from '../entry.js';
import { type BaseCommand, type Operation, OPERATORS, firstTransaction } from '../operation.js';
import { BatchState } from '../state/batch-state.js';
import type { WriteResult } from '../transaction.js';
import { checkReferenceUnused } from './eligibility.js';
import { exceedsOriginal } from './refusals.js';

/** The figures of the entry that a correction undoes. They never change, so they are read before any lock. */
export type Original = Pick<Figures, 'id' | 'amount' | 'capDay'>;

/** A command that undoes all or part of an earlier entry. */
export interface Correction<Name extends string = string> extends BaseCommand<Name> {
  /** Undefined if it was not found. `memberId` is then empty. */
  original: Original | undefined;
  memberId: string;
  partnerId: number | undefined;
  /** All that is left of the original, if not given. */
  amount: number | undefined;
  isByOperator: boolean;
}

/** All of a correction but its movement. The member's link and status do not matter: a sale can always be undone. */
export function correctionRules(
  kind: MemberEntryKind & { corrects: Correctable },
): Pick<Operation<Correction, WriteResult>, 'caller' | 'accounts' | 'fingerprint' | 'check' | 'result'> {
  const what = kind.corrects.original.name;
  return {
    caller: ({ isByOperator, partnerId = OPERATORS }) => (isByOperator ? OPERATORS : partnerId),
    accounts: ({ memberId, partnerId, original }) => [
      { memberId, partnerId, referenceOf: kind, originalId: original?.id },
    ],
    fingerprint: ({ original, amount, notes }) => ({ subject: original?.id ?? '', amount, reference: notes.reference }),
    check(command, state) {
      if (!command.original) return notFound(what);
      const remaining = remainingOf(command, state);
      const exceeds = (command.amount ?? 1) > remaining;
      return checkReferenceUnused(command, kind, state) ?? (exceeds ? exceedsOriginal(what, remaining) : undefined);
    },
    result: firstTransaction,
  };
}

/** How much of the original has not been corrected yet. */
export function remainingOf({ original }: Correction, state: BatchState): number {
  return original ? Math.abs(original.amount) - (state.originals.get(original.id)?.corrected ?? 0) : 0;
}
