import { invalidRequest, Refusal } from '../../../platform/refusal.js';
import type { HoldView } from '../holds/hold.js';

export function notLinked(): Refusal {
  return new Refusal('not_linked', 'This member has not linked their account to this partner. Ask them to link it.');
}

export function memberSuspended(): Refusal {
  return new Refusal(
    'member_suspended',
    "This member's account is suspended. They can ask the programme's help desk why.",
  );
}

export function duplicateReference(transactionId: string): Refusal {
  return new Refusal('duplicate_reference', `This reference was already used, by the transaction ${transactionId}.`, {
    transactionId,
  });
}

export function insufficientBalance(balance: number): Refusal {
  return new Refusal('insufficient_balance', `This member has only ${balance} Sparks available.`, {
    available: balance,
  });
}

export function budgetExceeded(budget: number): Refusal {
  const message = `This partner's budget has only ${budget} Sparks left. Ask the operator to top it up.`;
  return new Refusal('budget_exceeded', message, { remaining: budget });
}

export function totalTooLarge(): Refusal {
  return invalidRequest({ amount: 'would take a total past 2^53 - 1, the largest that can be counted exactly' });
}

export function exceedsOriginal(what: string, remaining: number): Refusal {
  const left = remaining === 0 ? 'Nothing is' : `Only ${remaining} Sparks are`;
  return new Refusal('exceeds_original', `${left} left of this ${what}.`, { remaining });
}

export function holdClosed({ status, transactionId }: HoldView): Refusal {
  return new Refusal('hold_closed', `This hold is closed: its status is ${status}.`, { status, transactionId });
}
