import { Outcome } from '../../platform/envelope.js';
import { msg } from '../../platform/i18n/message.js';
import { Refusal } from '../../platform/refusal.js';
import { encodeFingerprint, isSameRequest } from './idempotency/fingerprint.js';
import { type IdempotencyRecord, KEY_LIFETIME_MS, Replay } from './idempotency/record.js';
import { storeResult } from './idempotency/result-format.js';
import { type AnyOperation, type BaseCommand, fingerprintOf } from './operation.js';
import { draftPostings, isWithinSafeRange } from './postings.js';
import { checkOrigin } from './rules/origins.js';
import { totalTooLarge } from './rules/refusals.js';
import { BatchState } from './state/batch-state.js';
import { addToRuns } from './state/operator-runs.js';
import { noticesOf } from './state/queued-notices.js';

export type CommandOutcome = Outcome<object> | Refusal;

export type Decision = CommandOutcome | Replay;

/**
 * Decides one command and, unless it is a retry or is refused, applies it to the state. It does no I/O. `digest` stands
 * for its idempotency key.
 */
export function applyCommand(
  operation: AnyOperation,
  command: BaseCommand,
  state: BatchState,
  digest: string | undefined,
): Decision {
  const record = digest === undefined ? undefined : state.idempotencyRecord(digest);
  if (record && record.expiresAtMs > state.nowMs) return checkRetry(operation, command, record, state);

  const misplaced = command.origin && checkOrigin(command.origin, state);
  if (misplaced) return misplaced;

  const plan = operation.check(command, state);
  if (plan instanceof Refusal) {
    operation.onRefusal?.(command, state);
    return plan;
  }

  const postings = draftPostings(operation.movements(command, state, plan), state);
  if (!postings.every(isWithinSafeRange)) return totalTooLarge();
  for (const posting of postings) state.post(posting);
  if (command.isByOperator) for (const { entry } of postings) addToRuns(state.changes.operatorRuns, entry);
  if (operation.notice) state.changes.notices.push(...noticesOf(operation.notice, postings));
  const result = operation.result(command, state, postings, plan);

  if (digest !== undefined) {
    const fingerprint = encodeFingerprint(operation.name, fingerprintOf(operation, command));
    const { rowId, details } = storeResult(operation.stored, result);
    state.saveIdempotencyRecord({ digest, fingerprint, rowId, details, expiresAtMs: state.nowMs + KEY_LIFETIME_MS });
  }
  return new Outcome(result, false);
}

function checkRetry(
  operation: AnyOperation,
  command: BaseCommand,
  record: IdempotencyRecord,
  state: BatchState,
): Replay | Refusal {
  const fingerprint = fingerprintOf(operation, command);
  const otherIds = state.member(String(fingerprint.subject))?.allIds ?? [];
  return isSameRequest(record.fingerprint, operation.name, fingerprint, otherIds)
    ? new Replay(record)
    : new Refusal('idempotency_key_reused', msg('ledger.keyReused'));
}
