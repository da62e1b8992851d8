import { isUuid, wholeNumber } from '../../platform/input/checks.js';
import type { Refusal } from '../../platform/refusal.js';
import type { PartnerView } from '../partners/partner.view.js';
import type { Figures, Notes } from './entry.js';
import type { CaptureResult, HoldResult } from './holds/hold.js';
import type { TillCodeResult } from './holds/till-code.js';
import type { WriteResult } from './transaction.js';

export const MAX_AMOUNT = 1_000_000_000;
export const sparksAmount = wholeNumber(1, MAX_AMOUNT);

interface Base {
  key: string | undefined;
  notes: Notes;
  /** Set by the writer when the ID that was sent is of an account that has been merged into `memberId`. */
  formerId?: string;
  /** A hash of the phone number by which the caller named the member, if it did. */
  phoneHash?: string;
}

/** Where the member, the original or the hold was not found, `memberId` is empty. */
interface ByPartner extends Base {
  partnerId: number;
  memberId: string;
  /** Why the caller may not do this, if so. It is raised only when the command is not a repeat. */
  denial: Refusal | undefined;
}

interface ByProgramme extends Base {
  partnerId?: undefined;
  memberId: string;
}

// Amounts are positive, but for an adjustment's.

export interface Earn extends ByPartner {
  operation: 'earn';
  amount: number;
  occurredAt: Date | undefined;
}

export interface Spend extends ByPartner {
  operation: 'spend';
  amount: number;
}

/** The figures of the entry that a correction undoes. They never change, so they are read before any lock. */
export type Original = Pick<Figures, 'id' | 'amount' | 'capDay'>;

export interface Correction extends Omit<ByPartner, 'partnerId'> {
  operation: 'reversal' | 'refund';
  partnerId: number | undefined;
  original: Original | undefined;
  /** All that is left, if not given. */
  amount: number | undefined;
  isByOperator: boolean;
}

export interface PlaceHold extends ByPartner {
  operation: 'hold';
  amount: number;
  lifetimeMs: number;
  /** The typed code's hash under each master key. Absent where the member's own token stands for their consent. */
  tillCodeHashes: string[] | undefined;
}

export interface CloseHold extends ByPartner {
  operation: 'capture' | 'release';
  holdId: string;
  /** A capture takes all, if not given. */
  amount: number | undefined;
}

export interface IssueTillCode extends ByPartner {
  operation: 'till_code';
  amount: number;
  codeHash: string;
}

export interface Adjustment extends ByProgramme {
  operation: 'bonus' | 'adjustment' | 'import';
  amount: number;
}

/** Worked out from an account as it was `seen`, and refused if it has changed since. */
export interface Expiry extends ByProgramme {
  operation: 'expiry';
  credits: { id: string; amount: number }[];
  seen: { chainLength: number; held: number };
}

/** Moves the whole balance of `fromId`, even one below zero. */
export interface Merge extends ByProgramme {
  operation: 'merge';
  fromId: string;
}

export interface TopUp extends Base {
  operation: 'top_up';
  partnerId: number;
  memberId?: undefined;
  amount: number;
  /** Kept with the key, so that a repeat shows the partner as the first answer did. */
  partner: PartnerView;
}

export type Command =
  Earn | Spend | Correction | PlaceHold | CloseHold | IssueTillCode | Adjustment | Expiry | Merge | TopUp;

export type ResultOf<Given extends Command> = Given extends TopUp
  ? { partner: PartnerView }
  : Given extends IssueTillCode
    ? TillCodeResult
    : Given extends { operation: 'capture' }
      ? CaptureResult
      : Given extends PlaceHold | CloseHold
        ? HoldResult
        : Given extends Expiry | Merge
          ? Pick<WriteResult, 'balance'>
          : WriteResult;

/** Operators share one set of idempotency keys, and one lane of the queue. No partner has this ID. */
export const OPERATORS = 0;

export function callerOf(command: Command): number {
  const isByOperator = command.operation === 'top_up' || ('isByOperator' in command && command.isByOperator);
  return isByOperator ? OPERATORS : (command.partnerId ?? OPERATORS);
}

/** The operation under which a command's reference must be unique. */
export function referencedAs({ operation }: Command): string {
  return operation === 'capture' ? 'spend' : operation;
}

/** A malformed ID is simply nobody's, and must not reach a `uuid` column. */
export function wellFormedMemberId({ memberId }: Command): string | undefined {
  return memberId !== undefined && isUuid(memberId) ? memberId : undefined;
}
