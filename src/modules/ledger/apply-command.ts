import { Outcome } from '../../platform/envelope.js';
import { Refusal } from '../../platform/refusal.js';
import { checkReplay, KEY_LIFETIME_MS, encodeFingerprint, encodeResponse } from './idempotency.js';
import type { Operation, BaseCommand } from './operation.js';
import { draftPostings, isWithinSafeRange } from './postings.js';
import { totalTooLarge } from './rules/refusals.js';
import { BatchState } from './state/batch-state.js';

export type CommandOutcome = Outcome<object> | Refusal;

/** Decides one command and, unless it is a retry or is refused, applies it to the state. It does no I/O. */
export function applyCommand(operation: Operation, command: BaseCommand, state: BatchState): CommandOutcome {
  const { key } = command;
  const scope = operation.caller(command);
  const record = key === undefined ? undefined : state.idempotencyRecord(scope, key);
  const replay =
    record &&
    checkReplay(
      record,
      fingerprintOf(operation, command),
      state.nowMs,
      (firstId, retryId) => state.member(retryId)?.isKnownAs(firstId) ?? false,
    );
  if (replay) return replay;

  const refusal = operation.check(command, state);
  if (refusal) {
    operation.onRefusal?.(command, state);
    return refusal;
  }

  const postings = draftPostings(operation.movements(command, state), state);
  if (!postings.every(isWithinSafeRange)) return totalTooLarge();
  for (const posting of postings) state.post(posting);
  const result = operation.result(command, state, postings);

  if (key !== undefined) {
    const [fingerprint, response] = [fingerprintOf(operation, command), encodeResponse(result)];
    state.saveIdempotencyRecord({ scope, key, fingerprint, response, expiresAtMs: state.nowMs + KEY_LIFETIME_MS });
  }
  return new Outcome(result, false);
}

export function fingerprintOf(operation: Operation, command: BaseCommand): string {
  return encodeFingerprint(operation.name, operation.fingerprint(command));
}
