import { DAY_MS } from '../platform/clock.js';
import { Outcome } from '../platform/envelope.js';
import { Refusal } from '../platform/refusal.js';
import { callerOf, type Command } from './commands.js';

export const KEY_LIFETIME_MS = DAY_MS;

/** What is kept under an idempotency key: committed with the entry, then copied to Redis. */
export interface KeptAnswer {
  scope: number;
  key: string;
  fingerprint: string;
  /** JSON. */
  receipt: string;
  expiresAtMs: number;
}

/** The parts of a command that a repeat must not change. */
export function fingerprintOf(command: Command): string {
  const account = command.memberId ?? command.partnerId;
  return JSON.stringify([command.operation, account, command.amount, command.notes.reference]);
}

export function keepAnswer(command: Command, key: string, receipt: object, nowMs: number): KeptAnswer {
  return {
    scope: callerOf(command),
    key,
    fingerprint: fingerprintOf(command),
    receipt: JSON.stringify(receipt),
    expiresAtMs: nowMs + KEY_LIFETIME_MS,
  };
}

/** Undefined when the key is free: never used, or used more than a day ago. */
export function judgeRepeat(
  command: Command,
  kept: KeptAnswer | undefined,
  nowMs: number,
): Outcome<object> | Refusal | undefined {
  if (kept === undefined || kept.expiresAtMs <= nowMs) return undefined;
  if (kept.fingerprint === fingerprintOf(command)) return new Outcome(JSON.parse(kept.receipt) as object, true);
  return new Refusal(
    'idempotency_key_reused',
    'This idempotency key was used in the last 24 hours for another operation, member, amount or reference. ' +
      'Give each new request a key of its own.',
  );
}
