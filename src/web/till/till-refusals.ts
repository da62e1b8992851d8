import type { FastifyReply } from 'fastify';
import { SPENDING_LIMIT } from '../../modules/ledger/spending-limits/spending-limit.js';
import { isOutage } from '../../platform/database/errors.js';
import type { ErrorCode } from '../../platform/envelope.js';
import { applyRefusal } from '../../platform/http/refusal.filter.js';
import { msg, type Message } from '../../platform/i18n/message.js';
import { translate } from '../../platform/i18n/translate.js';
import { problemsIn, Refusal, unavailable } from '../../platform/refusal.js';
import { fieldErrors } from '../../ui/field-errors.js';
import { worded } from '../../ui/page-language.js';
import { UnreadableFields, type TillForm, type Typed } from './till-form.js';

type Wording = Partial<Record<ErrorCode, (refusal: Refusal) => Message>>;

const count = (name: string, { details }: Refusal): { count: number } => ({ count: Number(details[name] ?? 0) });

/** A code that is not here keeps its own sentence. */
const WORDING: Wording = {
  unavailable: () => msg('tillRefusal.uncertain'),
  invalid_request: ({ details }) => msg('total' in details ? 'tillRefusal.tooMuch' : 'tillRefusal.unreadable'),
  not_found: () => msg('tillRefusal.unknown'),
  not_linked: () => msg('tillRefusal.unknown'),
  not_allowed: ({ reason }) => (reason.key.startsWith('access.') ? msg('tillRefusal.notAllowed') : reason),
  member_suspended: () => msg('tillRefusal.suspended'),
  duplicate_reference: () => msg('tillRefusal.receiptUsed'),
  budget_exceeded: (refusal) => msg('tillRefusal.budget', count('remaining', refusal)),
  daily_cap_reached: (refusal) => msg('tillRefusal.dailyCap', count('remaining', refusal)),
  monthly_cap_reached: (refusal) => msg('tillRefusal.monthlyCap', count('remaining', refusal)),
  exceeds_original: (refusal) => msg('tillRefusal.exceeds', count('remaining', refusal)),
  limit_reached: (refusal) => {
    if (refusal.details.limit === SPENDING_LIMIT) return msg('tillRefusal.ownLimit', count('remaining', refusal));
    const isShops = refusal.details.limit === 'dailyIssueLimit';
    return isShops ? msg('tillRefusal.issueLimit', count('remaining', refusal)) : refusal.reason;
  },
  spending_locked: () => msg('tillRefusal.locked'),
  hold_closed: () => msg('tillRefusal.tooLate'),
  insufficient_balance: (refusal) =>
    'available' in refusal.details
      ? msg('tillRefusal.balance', count('available', refusal))
      : msg('tillRefusal.tooFew'),
  invalid_till_code: (refusal) =>
    'maxAmount' in refusal.details
      ? msg('tillRefusal.codeAmount', count('maxAmount', refusal))
      : msg('tillRefusal.code'),
};

/**
 * Runs `act`. If it is refused, sets the status and returns the form to show again, in a cashier's words. An outage
 * counts as a refusal, because every write here is keyed and so can safely be sent again.
 */
export async function submitTillForm(
  reply: FastifyReply,
  typed: Typed,
  act: () => Promise<void>,
  wording: Wording = {},
): Promise<TillForm | undefined> {
  try {
    reply.status(200);
    await act();
    return undefined;
  } catch (error) {
    if (isOutage(error)) reply.request.log.warn({ err: error }, 'The database is unavailable.');
    const refusal = isOutage(error) ? unavailable(msg('unavailable.database')) : error;
    if (!(refusal instanceof Refusal)) throw refusal;
    applyRefusal(refusal, reply);
    const { code, details } = refusal;
    if (code === 'invalid_request' && Object.keys(details).every((name) => name in typed))
      return { typed, code, problems: worded(reply, () => problemsOf(refusal)) };
    const failure = worded(reply, () => translate((wording[code] ?? WORDING[code])?.(refusal) ?? refusal.reason));
    return { typed, code, details, failure };
  }
}

function problemsOf(refusal: Refusal): TillForm['problems'] {
  const problems = problemsIn(refusal);
  if (refusal instanceof UnreadableFields)
    return Object.fromEntries(Object.entries(problems).map(([name, problem]) => [name, translate(problem)]));
  return fieldErrors(problems);
}
