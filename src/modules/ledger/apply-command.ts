import { Outcome } from '../../platform/envelope.js';
import { msg } from '../../platform/i18n/message.js';
import { Refusal } from '../../platform/refusal.js';
import { encodeFingerprint, isSameRequest } from './idempotency/fingerprint.js';
import { digestOf, type IdempotencyRecord, KEY_LIFETIME_MS, Replay } from './idempotency/record.js';
import { storeResult } from './idempotency/result-format.js';
import type { Operation, BaseCommand } from './operation.js';
import { draftPostings, isWithinSafeRange } from './postings.js';
import { totalTooLarge } from './rules/refusals.js';
import { BatchState } from './state/batch-state.js';

export type CommandOutcome = Outcome<object> | Refusal;

export type Decision = CommandOutcome | Replay;

/** Decides one command and, unless it is a retry or is refused, applies it to the state. It does no I/O. */
export function applyCommand(operation: Operation, command: BaseCommand, state: BatchState): Decision {
  const digest = digestOf(operation.caller(command), command.key);
  const record = digest === undefined ? undefined : state.idempotencyRecord(digest);
  if (record && record.expiresAtMs > state.nowMs) return checkRetry(operation, command, record, state);

  const refusal = operation.check(command, state);
  if (refusal) {
    operation.onRefusal?.(command, state);
    return refusal;
  }

  const postings = draftPostings(operation.movements(command, state), state);
  if (!postings.every(isWithinSafeRange)) return totalTooLarge();
  for (const posting of postings) state.post(posting);
  const result = operation.result(command, state, postings);

  if (digest !== undefined) {
    const fingerprint = encodeFingerprint(operation.name, operation.fingerprint(command));
    const { rowId, details } = storeResult(operation.stored, result);
    state.saveIdempotencyRecord({ digest, fingerprint, rowId, details, expiresAtMs: state.nowMs + KEY_LIFETIME_MS });
  }
  return new Outcome(result, false);
}

function checkRetry(
  operation: Operation,
  command: BaseCommand,
  record: IdempotencyRecord,
  state: BatchState,
): Replay | Refusal {
  const fingerprint = operation.fingerprint(command);
  const otherIds = state.member(String(fingerprint.subject))?.allIds ?? [];
  return isSameRequest(record.fingerprint, operation.name, fingerprint, otherIds)
    ? new Replay(record)
    : new Refusal('idempotency_key_reused', msg('ledger.keyReused'));
}
