import { DAY_MS } from '../../platform/clock.js';
import { Outcome } from '../../platform/envelope.js';
import { msg } from '../../platform/i18n/message.js';
import { Refusal } from '../../platform/refusal.js';
import { callerOf, type Command } from './commands.js';

export const KEY_LIFETIME_MS = DAY_MS;

/** What is kept under an idempotency key: committed with the entry, then copied to Redis. */
export interface IdempotencyRecord {
  scope: number;
  key: string;
  fingerprint: string;
  /** JSON. */
  receipt: string;
  expiresAtMs: number;
}

/** The parts of a command that a repeat must not change: first whom it is for, and last the phone that named them. */
function fingerprintOf(command: Command): string {
  const target = 'holdId' in command ? command.holdId : 'original' in command ? command.original?.id : undefined;
  const who = target ?? command.formerId ?? command.memberId ?? command.partnerId;
  const amount = 'amount' in command ? command.amount : undefined;
  return JSON.stringify([who, command.operation, amount, command.notes.reference, command.phoneHash]);
}

/** The same phone number is the same member, even if it has changed hands since the first try. */
function isSameRequest(kept: string, given: string): boolean {
  if (kept === given) return true;
  const [a, b] = [JSON.parse(kept), JSON.parse(given)] as [unknown[], unknown[]];
  const isSameMember = a[0] === b[0] || (a[4] !== null && a[4] === b[4]);
  return isSameMember && [1, 2, 3].every((part) => a[part] === b[part]);
}

export function keepAnswer(command: Command, key: string, receipt: object, nowMs: number): IdempotencyRecord {
  return {
    scope: callerOf(command),
    key,
    fingerprint: fingerprintOf(command),
    receipt: JSON.stringify(receipt),
    expiresAtMs: nowMs + KEY_LIFETIME_MS,
  };
}

/** Undefined when the key is free: never used, or used more than a day ago. */
export function checkReplay(
  command: Command,
  kept: IdempotencyRecord | undefined,
  nowMs: number,
): Outcome<object> | Refusal | undefined {
  if (kept === undefined || kept.expiresAtMs <= nowMs) return undefined;
  if (isSameRequest(kept.fingerprint, fingerprintOf(command)))
    return new Outcome(JSON.parse(kept.receipt) as object, true);
  return new Refusal('idempotency_key_reused', msg('ledger.keyReused'));
}
