import { isUuid } from '../../../platform/input/checks.js';
import { type Command, type KeyedCommand, operationOf } from '../commands.js';
import type { AccountRead } from '../operation.js';

/** An `AccountRead` that is ready for SQL. */
export interface PlannedRead {
  command: Command;
  read: AccountRead;
  /** The account to lock. Undefined for a malformed ID, which names nobody and must not reach a `uuid` column. */
  memberId: string | undefined;
  /** Only a command's first read looks for its idempotency key, which this stands for. */
  digest: string | undefined;
}

/** From the ID of a merged account to the ID of the account that it was merged into. */
export type Successors = ReadonlyMap<string, string>;

export function planReads(commands: KeyedCommand[], successors: Successors, nowMs: number): PlannedRead[] {
  const planned: PlannedRead[] = [];
  for (const { command, digest } of commands) {
    operationOf(command)
      .accounts(command, nowMs)
      .forEach((read, index) => {
        const named = read.memberId !== undefined && isUuid(read.memberId) ? read.memberId.toLowerCase() : undefined;
        const memberId = named && currentIdOf(named, successors);
        planned.push({ command, read, memberId, digest: index === 0 ? digest : undefined });
      });
  }
  return planned;
}

/** The successor may itself have been merged while the batch waited for its lock. */
export function currentIdOf(memberId: string, successors: Successors): string {
  const successor = successors.get(memberId);
  return successor === undefined ? memberId : currentIdOf(successor, successors);
}

export function accountsIn(reads: PlannedRead[]): { partnerIds: number[]; memberIds: string[] } {
  return {
    partnerIds: distinct(reads.map(({ read }) => read.partnerId)),
    memberIds: distinct(reads.map(({ memberId }) => memberId)),
  };
}

function distinct<Id>(ids: (Id | undefined)[]): Id[] {
  return [...new Set(ids)].filter((id) => id !== undefined);
}
