import { partnerTotalsAfter } from '../ledger/accounts.js';
import { COUNTER_ACCOUNT, type Operation } from '../ledger/entry.js';
import type { Partner } from '../partners/partner.entity.js';
import { priceOf, sumOf } from './money.js';
import type { Period } from './months.js';
import type { Rate } from './rates.service.js';
import { totalOf, within, type MonthSums, type Sum } from './sums.js';

export interface Money {
  currency: string;
  /** Decimal text. Positive is owed by the partner, and negative is owed to it. */
  amount: string;
}

export interface StatementLine {
  kind: keyof typeof LINES;
  sparks: number;
  /** This, `perSpark`, `currency` and `amount` are null for Sparks from before the partner's first rate. */
  rateFrom: string | null;
  perSpark: string | null;
  currency: string | null;
  amount: string | null;
}

export interface Heading {
  month: string;
  startsAt: string;
  endsAt: string;
  isClosed: boolean;
}

export interface Statement extends Heading {
  clientId: string;
  partnerName: string;
  openingBudget: number;
  topUps: number;
  issued: number;
  /** Taken back from members. `returnedToBudget` is the part that their balances covered. */
  reversed: number;
  returnedToBudget: number;
  /** Reversed, but not taken back, as it had expired. */
  alreadyExpired: number;
  redeemed: number;
  refunded: number;
  closingBudget: number;
  earnCount: number;
  reversalCount: number;
  lines: StatementLine[];
  /** One for each currency in the lines. */
  netOwed: Money[];
}

const LINES = {
  issued: { operation: 'earn', rate: 'perSparkIssued' },
  returnedToBudget: { operation: 'reversal', rate: 'perSparkIssued' },
  redeemed: { operation: 'spend', rate: 'perSparkRedeemed' },
  refunded: { operation: 'refund', rate: 'perSparkRedeemed' },
} as const;

/** Sparks that the partner pays for; negative for those that it is paid for. */
const chargeable = ({ amount, uncovered }: Sum): number => amount + uncovered;

function budgetChangeOf(sum: Sum): number {
  return partnerTotalsAfter(
    { budget: 0, redeemed: 0, entryCount: 0 },
    { ...sum, counterAccount: COUNTER_ACCOUNT[sum.operation] },
  ).budget;
}

export function headingOf({ month, startsAt, endsAt }: Period, isClosed: boolean): Heading {
  return { month, startsAt: startsAt.toISOString(), endsAt: endsAt.toISOString(), isClosed };
}

export function statementOf(partner: Partner, heading: Heading, all: MonthSums): Statement {
  const sums = all.sums.filter(({ partnerId }) => partnerId === partner.id);
  const lines = linesOf(
    sums,
    all.rates.filter(({ partnerId }) => partnerId === partner.id),
  );
  const size = (operation: Operation, figure = (sum: Sum) => sum.amount): number =>
    Math.abs(totalOf(within(sums, operation), figure));
  const currencies = [...new Set(lines.flatMap(({ currency }) => currency ?? []))];
  return {
    ...heading,
    clientId: partner.clientId,
    partnerName: partner.name,
    openingBudget: totalOf(
      sums.filter(({ isBefore }) => isBefore),
      budgetChangeOf,
    ),
    topUps: size('top_up'),
    issued: size('earn'),
    reversed: size('reversal'),
    returnedToBudget: size('reversal', chargeable),
    alreadyExpired: size('reversal', ({ forgone }) => forgone),
    redeemed: size('spend'),
    refunded: size('refund'),
    closingBudget: totalOf(sums, budgetChangeOf),
    earnCount: size('earn', ({ count }) => count),
    reversalCount: size('reversal', ({ count }) => count),
    lines,
    netOwed: currencies.map((currency) => ({
      currency,
      amount: sumOf(
        lines.flatMap((line) => (line.currency === currency ? (line.amount ?? []) : [])),
        currency,
      ),
    })),
  };
}

/** One for each kind of movement and each rate. */
function linesOf(sums: Sum[], rates: Rate[]): StatementLine[] {
  const rateOf = ({ pricedAt }: Sum): Rate | undefined =>
    rates.findLast(({ startsAt }) => pricedAt !== null && startsAt <= pricedAt);
  return (Object.keys(LINES) as StatementLine['kind'][]).flatMap((kind) =>
    [undefined, ...rates].flatMap((rate): StatementLine[] => {
      const sparks = totalOf(
        within(sums, LINES[kind].operation).filter((sum) => rateOf(sum) === rate),
        chargeable,
      );
      if (sparks === 0) return [];
      if (!rate)
        return [{ kind, sparks: Math.abs(sparks), rateFrom: null, perSpark: null, currency: null, amount: null }];
      const { from: rateFrom, currency, [LINES[kind].rate]: perSpark } = rate;
      return [
        { kind, sparks: Math.abs(sparks), rateFrom, perSpark, currency, amount: priceOf(sparks, perSpark, currency) },
      ];
    }),
  );
}
