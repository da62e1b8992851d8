import type { FormSubmission } from '../../modules/auth/sign-in/forms.service.js';
import { customerProblem, maskCustomer, parseCustomer, type Customer } from '../../modules/checkout/customer.js';
import type { Paid } from '../../modules/checkout/receipts.service.js';
import { sparksAmount } from '../../modules/ledger/amounts.js';
import type { Details, ErrorCode } from '../../platform/envelope.js';
import { msg, type Message } from '../../platform/i18n/message.js';
import { oneLine } from '../../platform/input/checks.js';
import { readTypedMoney } from '../../platform/input/typed-money.js';
import { CURRENCIES, currencyName, placesOf, toMoney } from '../../platform/money.js';
import { invalidRequest, Refusal, type Problems } from '../../platform/refusal.js';
import { readField } from '../../ui/form-values.js';

export const MAX_RECEIPT_LENGTH = 60;

/** Every field of the till's forms. */
const FIELD_NAMES = [
  'intent',
  'customer',
  'amount',
  'currency',
  'receipt',
  'code',
  'name',
  'card',
  'referralCode',
  'language',
  'enrolment',
  'id',
  'voucher',
] as const;
type FieldName = (typeof FIELD_NAMES)[number];
export type Typed = Partial<Record<FieldName, string>>;

/** What a till's form shows: what was typed, and why it was refused. */
export interface TillForm {
  typed: Typed;
  problems?: Record<string, string | undefined>;
  failure?: string;
  code?: ErrorCode;
  details?: Details;
}

export const typedIn = (form: FormSubmission): Typed =>
  Object.fromEntries(FIELD_NAMES.map((name) => [name, form.field(name)?.trim() || undefined]));

export function maskedIn({ customer = '' }: Typed): string {
  const named = parseCustomer(customer);
  return named ? maskCustomer(named) : '';
}

/** Undefined unless it is a whole number of Sparks. */
export function amountIn(text: string | undefined): number | undefined {
  const amount = readField({ name: 'amount', kind: 'sparks' }, [text ?? '']);
  return sparksAmount(amount, {}) ? undefined : (amount as number);
}

/** Undefined unless it is an amount above zero, in this currency. */
export function moneyIn(text: string | undefined, currency: string): string | undefined {
  const total = CURRENCIES.has(currency) ? readTypedMoney(text ?? '', currency) : undefined;
  return total && toMoney(total) > 0n ? total : undefined;
}

export function moneyProblem(currency: string): Message {
  if (!CURRENCIES.has(currency)) return msg('tillRefusal.unreadable');
  return msg('tillProblem.money', {
    currency: currencyName(currency),
    example: placesOf(currency) > 0 ? '12.50' : '120',
  });
}

function amountProblem({ amount, currency }: Typed): Message | undefined {
  if (currency) return moneyIn(amount, currency) ? undefined : moneyProblem(currency);
  return amountIn(amount) === undefined ? msg('tillProblem.amount') : undefined;
}

/** Throws `invalid_request`, naming each of these fields that cannot be read. */
export function requireFields(typed: Typed, ...names: ('customer' | 'amount' | 'code' | 'receipt')[]): void {
  const all = {
    customer: customerProblem(typed.customer),
    amount: amountProblem(typed),
    code: typed.code && typed.code.length <= 20 ? undefined : msg('tillProblem.code'),
    receipt:
      typed.receipt && oneLine(MAX_RECEIPT_LENGTH)(typed.receipt, {})
        ? msg('tillProblem.receipt', { max: MAX_RECEIPT_LENGTH })
        : undefined,
  };
  const problems = names.flatMap((name) => (all[name] ? [[name, all[name]] as const] : []));
  if (problems.length > 0) throw new UnreadableFields(Object.fromEntries(problems));
}

export function saleIn(typed: Typed, ...more: ('code' | 'receipt')[]): { customer: Customer; amount: number } {
  requireFields({ ...typed, currency: undefined }, 'customer', 'amount', ...more);
  return { customer: parseCustomer(typed.customer ?? '') as Customer, amount: amountIn(typed.amount) as number };
}

export function moneySaleIn(typed: Typed, currency: string): { customer: Customer; paid: Paid } {
  requireFields(typed, 'customer', 'amount', 'receipt');
  const paid = { currency, total: moneyIn(typed.amount, currency) as string };
  return { customer: parseCustomer(typed.customer ?? '') as Customer, paid };
}

/** Its problems are whole sentences. */
export class UnreadableFields extends Refusal {
  constructor(problems: Problems) {
    super('invalid_request', invalidRequest(problems).reason, problems);
  }
}
