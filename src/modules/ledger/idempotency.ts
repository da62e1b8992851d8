import { isDeepStrictEqual } from 'node:util';
import { DAY_MS } from '../../platform/clock.js';
import { Outcome } from '../../platform/envelope.js';
import { msg } from '../../platform/i18n/message.js';
import { Refusal } from '../../platform/refusal.js';
import { type Transaction, withoutFreeText } from './transaction.js';

export const KEY_LIFETIME_MS = DAY_MS;

/** The parts of a command that a retry must not change. */
export interface Fingerprint {
  /** What the command is about: a member's, a partner's, a hold's or an entry's ID. */
  subject: string | number;
  /** A retry by the same phone number has the same subject, even if the number has since changed hands. */
  phoneHash?: string;
  amount?: number;
  reference?: string | null;
  /** Anything else, by name: a second member, say. */
  more?: Record<string, string | number | boolean | null>;
}

/** What is stored under an idempotency key. It is committed with the entries, and then copied to Redis. */
export interface IdempotencyRecord {
  scope: number;
  key: string;
  /** As `encodeFingerprint` writes it. */
  fingerprint: string;
  /** The first response, as `encodeResponse` writes it. */
  response: string;
  expiresAtMs: number;
}

type Encoded = [
  subject: string | number,
  operation: string,
  amount: number | null,
  reference: string | null,
  phoneHash: string | null,
  more?: Fingerprint['more'],
];

/** A stored format. Nodes of different releases read each other's keys during a rolling upgrade. */
export function encodeFingerprint(operation: string, fingerprint: Fingerprint): string {
  const { subject, amount = null, reference = null, phoneHash = null, more } = fingerprint;
  const encoded: Encoded = [subject, operation, amount, reference, phoneHash];
  return JSON.stringify(more ? [...encoded, more] : encoded);
}

/**
 * Leaves out the transaction's free text, which a replay reads from the entry. An erasure therefore need not find a
 * member's keys, either in PostgreSQL or in Redis.
 */
export function encodeResponse(result: { transaction?: Transaction }): string {
  return JSON.stringify(result.transaction ? { ...result, transaction: withoutFreeText(result.transaction) } : result);
}

/** Whether the first request's ID and the retry's now name one member, as they do after a merge. */
type IsSameMember = (firstId: string, retryId: string) => boolean;

function decodeFingerprint(text: string): { subject: string | number; phoneHash: string | null; terms: object } {
  const [subject, operation, amount, reference, phoneHash, more] = JSON.parse(text) as Encoded;
  return { subject, phoneHash, terms: { operation, amount, reference, more } };
}

function isSameRequest(stored: string, given: string, isSameMember: IsSameMember): boolean {
  if (stored === given) return true;
  const [first, retry] = [decodeFingerprint(stored), decodeFingerprint(given)];
  const isSameSubject =
    first.subject === retry.subject ||
    isSameMember(String(first.subject), String(retry.subject)) ||
    (first.phoneHash !== null && first.phoneHash === retry.phoneHash);
  return isSameSubject && isDeepStrictEqual(first.terms, retry.terms);
}

/** Gives the first response for a retry, a refusal for a different request, and undefined if the key has expired. */
export function checkReplay(
  record: IdempotencyRecord,
  fingerprint: string,
  nowMs: number,
  isSameMember: IsSameMember,
): Outcome<object> | Refusal | undefined {
  if (record.expiresAtMs <= nowMs) return undefined;
  return isSameRequest(record.fingerprint, fingerprint, isSameMember)
    ? new Outcome(JSON.parse(record.response) as object, true)
    : new Refusal('idempotency_key_reused', msg('ledger.keyReused'));
}
