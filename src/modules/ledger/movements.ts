import { localDayAt } from '../programme/calendar.js';
import type { BatchState } from './batch-state.js';
import type { Command, Correction, Merge } from './commands.js';
import type { Operation } from './entry.js';
import type { Hold } from './holds/hold.js';

/** What an entry says before it has a place in the books. */
export interface Movement {
  operation: Operation;
  memberId: string | undefined;
  amount: number;
  occurredAt?: Date;
  capDay?: string | null;
  originalId?: string;
  uncovered?: number;
  forgone?: number;
}

/** The entries that a command makes, once the rules have let it through. */
export function movementsOf(command: Command, books: BatchState, now: Date): Movement[] {
  const { memberId } = command;
  switch (command.operation) {
    case 'earn': {
      const { amount, occurredAt = now } = command;
      return [
        {
          operation: 'earn',
          memberId,
          amount,
          occurredAt,
          capDay: localDayAt(occurredAt.getTime(), books.programme.timeZone).day,
        },
      ];
    }
    case 'spend':
      return [{ operation: 'spend', memberId, amount: -command.amount }];
    case 'capture':
      return [
        { operation: 'spend', memberId, amount: -(command.amount ?? (books.holds.holdOf(command) as Hold).amount) },
      ];
    case 'bonus':
    case 'adjustment':
    case 'import':
    case 'top_up':
      return [{ operation: command.operation, memberId, amount: command.amount }];
    case 'refund':
      return [
        {
          operation: 'refund',
          memberId,
          amount: command.amount ?? leftOf(command, books),
          originalId: command.original?.id,
        },
      ];
    case 'reversal':
      return [reversalOf(command, books)];
    case 'expiry':
      return command.credits.map(({ id, amount }) => ({
        operation: 'expiry',
        memberId,
        amount: -amount,
        originalId: id,
      }));
    case 'merge':
      return transferOf(command, books);
    case 'hold':
    case 'release':
    case 'till_code':
      return [];
  }
}

export function leftOf({ original }: Correction, books: BatchState): number {
  return Math.abs(original?.amount ?? 0) - (books.undone.get(original?.id)?.corrected ?? 0);
}

/**
 * What has expired of the earn counts as taken back already. Of the rest, only what the balance covers returns to the
 * budget and the caps: otherwise earning, spending elsewhere and reversing would make Sparks from nothing.
 */
function reversalOf(command: Correction, books: BatchState): Movement {
  const { memberId, original } = command;
  const asked = command.amount ?? leftOf(command, books);
  const forgone = Math.min(asked, books.undone.get(original?.id)?.expired ?? 0);
  const covered = Math.max(0, Math.min(asked - forgone, books.memberOf(command)?.balance ?? 0));
  const parts = { amount: forgone - asked, uncovered: asked - forgone - covered, forgone };
  return { operation: 'reversal', memberId, originalId: original?.id, capDay: original?.capDay, ...parts };
}

function transferOf({ memberId, fromId }: Merge, books: BatchState): Movement[] {
  const amount = books.memberOf({ memberId: fromId })?.balance ?? 0;
  if (amount === 0) return [];
  return [
    { operation: 'merge', memberId: fromId, amount: -amount },
    { operation: 'merge', memberId, amount },
  ];
}
