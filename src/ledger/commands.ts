import type { PartnerView } from '../partners/partner.view.js';
import { isUuid, wholeNumber } from '../platform/input/checks.js';
import type { Refusal } from '../platform/refusal.js';
import type { Notes } from './entry.js';
import type { Receipt } from './transaction.js';

export const MAX_AMOUNT = 1_000_000_000;
export const sparksAmount = wholeNumber(1, MAX_AMOUNT);

interface Base {
  key: string | undefined;
  notes: Notes;
}

interface ByPartner extends Base {
  partnerId: number;
  memberId: string;
  /** Always positive. */
  amount: number;
  /** Why the caller may not do this, if so. It is raised only when the command is not a repeat. */
  denial: Refusal | undefined;
}

export interface Earn extends ByPartner {
  operation: 'earn';
  occurredAt: Date | undefined;
}

export interface Spend extends ByPartner {
  operation: 'spend';
}

export interface Adjustment extends Base {
  operation: 'bonus' | 'adjustment';
  partnerId?: undefined;
  memberId: string;
  /** Signed. */
  amount: number;
}

export interface TopUp extends Base {
  operation: 'top_up';
  partnerId: number;
  memberId?: undefined;
  amount: number;
  /** Kept with the key, so that a repeat shows the partner as the first answer did. */
  partner: PartnerView;
}

export type Command = Earn | Spend | Adjustment | TopUp;
export type ReceiptOf<Given extends Command> = Given extends TopUp ? { partner: PartnerView } : Receipt;

/** Operators share one set of idempotency keys, and one lane of the queue. No partner has this ID. */
export const OPERATORS = 0;

export function callerOf(command: Command): number {
  return command.operation === 'earn' || command.operation === 'spend' ? command.partnerId : OPERATORS;
}

/** A malformed ID is simply nobody's, and must not reach a `uuid` column. */
export function wellFormedMemberId({ memberId }: Command): string | undefined {
  return memberId !== undefined && isUuid(memberId) ? memberId : undefined;
}
