import assert from 'node:assert/strict';
import { Refusal } from '../../platform/refusal.js';
import type { Campaign } from '../earning/campaign.js';
import type { EntryKind } from './entry-kind.js';
import type { Notes } from './entry.js';
import type { Fingerprint } from './idempotency/fingerprint.js';
import type { ResultFormat } from './idempotency/result-format.js';
import type { Origin } from './origin.js';
import { type PartnerState, BatchState, type Posting } from './state/batch-state.js';
import { MemberState } from './state/member-state.js';
import { type WriteResult, viewEntry } from './transaction.js';

/** Operators share one scope of idempotency keys, and one lane of the writer's queue. No partner has this ID. */
export const OPERATORS = 0;

/** Members share a scope too. Each key in it starts with its member's ID, and their account's lock guards it. */
export const MEMBERS = -1;

/** A request for one operation. */
export interface BaseCommand<Name extends string = string> {
  operation: Name;
  /** The idempotency key. */
  key: string | undefined;
  notes: Notes;
  /** `applyCommand` checks it. An entry records it only if the operation puts it on the movement. */
  origin?: Origin;
  /** Set when an operator writes in a partner's name, as an import does. Its entries raise no alerts. */
  isByOperator?: boolean;
}

/** A command of a partner about one member. */
export interface PartnerCommand<Name extends string = string> extends BaseCommand<Name> {
  partnerId: number;
  /** Empty if the caller named nobody who exists. That is refused later, because the request may still be a retry. */
  memberId: string;
  /** A hash of the phone or card number, if the caller named the member by one. */
  phoneHash?: string;
  /** Why the caller may not do this, if so. A retry still gets its first response. */
  denial: Refusal | undefined;
  /** Set when staff credit an earn or a purchase that was refused. Caps, daily limits and lateness then do not apply. */
  isExcused?: true;
}

/** A command of the programme itself about one member. */
export interface ProgrammeCommand<Name extends string = string> extends BaseCommand<Name> {
  memberId: string;
}

/** Accounts to lock, and what else to read under their locks. With both IDs, the link between them is read too. */
export interface AccountRead {
  memberId?: string;
  partnerId?: number;
  /** Finds the partner's entry of this kind that has the command's reference, in the branch of its origin. */
  referenceOf?: EntryKind;
  /** Reads the member's cap counts for the month of this time. */
  capsAtMs?: number;
  /** Reads how much of this entry has been corrected or has expired. */
  originalId?: string;
  /** With a partner, this also reads the member's spending limit there. */
  openHolds?: boolean;
  /** Reads this hold, even if it is closed. */
  holdId?: string;
  tillCodes?: boolean;
  /** Locks and reads this reward, and counts the member's vouchers for it. */
  rewardId?: string;
  /** Reads this voucher if there is one, and locks and reads its reward. */
  voucherId?: string;
  /** Reads what these campaigns' conditions and limits need to know of the past. */
  campaigns?: readonly Campaign[];
  /** Reads this purchase if there is one. */
  purchaseId?: string;
}

/** An entry before it has its number, its balance and its hash. */
export interface Movement {
  kind: EntryKind;
  member?: MemberState;
  partner?: PartnerState;
  /** Added to the account that owns the entry, and taken from the kind's counter account. */
  amount: number;
  /** A reference is unique, so only one of a command's entries of a kind can have it. */
  notes?: Notes;
  origin?: Origin;
  occurredAt?: Date;
  capDay?: string | null;
  originalId?: string;
  uncovered?: number;
  forgone?: number;
}

/** One kind of write to the ledger. Its functions do no I/O, and `applyCommand` calls them in this order. */
export interface Operation<
  Command extends BaseCommand = BaseCommand,
  Result extends object = object,
  Kind extends EntryKind = EntryKind,
  Plan = undefined,
> {
  name: Command['operation'];
  /** The kinds of entry that it brings. It may also post those of other operations. */
  entryKinds: readonly Kind[];
  /** How the console and the command line offer a correction to staff. */
  correction?: { verb: string; summary: string };
  /** The members whose balances it changes are told, if they want notices of this kind. */
  notice?: 'spends' | 'transfers';
  /** Whose idempotency keys and lane of the queue the command uses: a partner's ID, `OPERATORS` or `MEMBERS`. */
  caller(command: Command): number;
  /** At least one. */
  accounts(command: Command, nowMs: number): AccountRead[];
  /** For a command whose work grows with its input: about how many times a line is tried against a rule or a campaign. */
  weight?(command: Command): number;
  /** What a retry must match. */
  fingerprint(command: Command): Fingerprint;
  /** The first refusal that applies, in the order of `STATUS_BY_CODE`. It changes nothing. If none applies, it may hand on its working. */
  check(command: Command, state: BatchState): Refusal | Plan;
  /** For the rare change that a refused command still makes. */
  onRefusal?(command: Command, state: BatchState): void;
  movements(command: Command, state: BatchState, plan: Plan): Movement[];
  /** Saves any change that is not an entry, and gives the response. The postings are in the order of the movements. */
  result(command: Command, state: BatchState, postings: Posting[], plan: Plan): Result;
  /** How the response is kept for a retry. */
  stored: ResultFormat<Result>;
}

export type AnyOperation = Operation<BaseCommand, object, EntryKind, unknown>;

export const byPartner = ({ partnerId }: { partnerId: number }): number => partnerId;

export const byOperators = (): number => OPERATORS;

/** The fingerprint of a command that is for one member and one amount. */
export function memberFingerprint(command: ProgrammeCommand & { amount?: number; phoneHash?: string }): Fingerprint {
  const { memberId, phoneHash, amount, notes } = command;
  return { subject: memberId.toLowerCase(), phoneHash, amount, reference: notes.reference };
}

/** Adds the branch that the request named. A till's key already says where it is from, even after the till is moved. */
export function fingerprintOf(operation: AnyOperation, command: BaseCommand): Fingerprint {
  const fingerprint = operation.fingerprint(command);
  const { origin } = command;
  if (origin?.namedBranch === undefined || origin.till) return fingerprint;
  return { ...fingerprint, more: { ...fingerprint.more, branch: origin.namedBranch.toLowerCase() } };
}

/** The result of a command whose first entry is the caller's transaction. */
export function firstTransaction(_command: BaseCommand, _state: BatchState, [posting]: Posting[]): WriteResult {
  assert(posting, 'The command made no entry.');
  const { entry, kind, partner } = posting;
  return { transaction: viewEntry(entry, kind, partner, 'partner'), balance: entry.balanceAfter };
}

/** The result of a command that has no one transaction to show. */
export function memberBalance({ memberId }: ProgrammeCommand, state: BatchState): Pick<WriteResult, 'balance'> {
  return { balance: (state.member(memberId) as MemberState).account.balance };
}
