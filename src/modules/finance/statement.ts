import { groupBy } from '../../platform/group-by.js';
import { partnerTotalsAfter } from '../ledger/accounts.js';
import { type StatementLineName, MEMBER_ENTRY_KINDS, entryKindOf } from '../ledger/entry-kinds.js';
import type { Partner } from '../partners/partner.entity.js';
import { priceOf, sumOf } from './money.js';
import type { Period } from './months.js';
import { totalOf, within, type Sum } from './sums.js';

export interface Money {
  currency: string;
  /** Decimal text. Positive is owed by the partner, and negative is owed to it. */
  amount: string;
}

export interface StatementLine {
  kind: StatementLineName;
  sparks: number;
  /** This, `perSpark`, `currency` and `amount` are null for Sparks from before the partner's first rate. */
  rateFrom: string | null;
  perSpark: string | null;
  currency: string | null;
  amount: string | null;
  /**
   * Only on a line at a late rate: the closed month whose Sparks it bills or corrects. Sparks that were recorded in
   * earlier months are not in this statement's totals of Sparks.
   */
  forMonth?: string;
}

export interface Heading {
  month: string;
  startsAt: string;
  endsAt: string;
  isClosed: boolean;
}

/** A partner's earns and spends and their corrections, in Sparks. */
export interface Trade extends Record<StatementLineName, number> {
  /** Taken back from members. `returnedToBudget` is the part that their balances covered. */
  reversed: number;
  /** Reversed, but not taken back, as it had expired. */
  alreadyExpired: number;
  earnCount: number;
  reversalCount: number;
}

export type KindSum = Pick<Sum, 'operation' | 'count' | 'amount' | 'uncovered' | 'forgone'>;

export interface Statement extends Heading, Trade {
  clientId: string;
  partnerName: string;
  openingBudget: number;
  /** Less what was taken out of the budget, so it can be negative. */
  topUps: number;
  closingBudget: number;
  lines: StatementLine[];
  /** One for each currency in the lines. */
  netOwed: Money[];
}

/** The priced lines, in order. Sparks from the budget have the issuing rate, and Sparks spent have the redeeming one. */
export const STATEMENT_LINES = MEMBER_ENTRY_KINDS.flatMap(({ name, statementLine: line, counterAccount }) => {
  const rate: 'perSparkIssued' | 'perSparkRedeemed' =
    counterAccount === 'budget' ? 'perSparkIssued' : 'perSparkRedeemed';
  return line ? [{ kind: line.name as StatementLineName, label: line.label, operation: name, rate }] : [];
});

/** Sparks that the partner pays for; negative for those that it is paid for. */
const chargeable = ({ amount, uncovered }: KindSum): number => amount + uncovered;

function budgetChangeOf(sum: Sum): number {
  return partnerTotalsAfter(
    { budget: 0, redeemed: 0, entryCount: 0 },
    { ...sum, counterAccount: entryKindOf(sum).counterAccount },
  ).budget;
}

export function headingOf({ month, startsAt, endsAt }: Period, isClosed: boolean): Heading {
  return { month, startsAt: startsAt.toISOString(), endsAt: endsAt.toISOString(), isClosed };
}

export function tradeOf(sums: KindSum[]): Trade {
  const size = (operation: string, figure = (sum: KindSum) => sum.amount): number =>
    Math.abs(totalOf(sums, (sum) => (sum.operation === operation ? figure(sum) : 0)));
  const lineTotals = STATEMENT_LINES.map(({ kind, operation }) => [kind, size(operation, chargeable)]);
  return {
    ...(Object.fromEntries(lineTotals) as Record<StatementLineName, number>),
    reversed: size('reversal'),
    alreadyExpired: size('reversal', ({ forgone }) => forgone),
    earnCount: size('earn', ({ count }) => count),
    reversalCount: size('reversal', ({ count }) => count),
  };
}

/** `sums` are this partner's alone. */
export function statementOf(partner: Pick<Partner, 'clientId' | 'name'>, heading: Heading, sums: Sum[]): Statement {
  const lines = linesOf(sums);
  const currencies = [...new Set(lines.flatMap(({ currency }) => currency ?? []))];
  return {
    ...heading,
    clientId: partner.clientId,
    partnerName: partner.name,
    openingBudget: totalOf(
      sums.filter(({ isBefore }) => isBefore),
      budgetChangeOf,
    ),
    topUps: totalOf(within(sums, 'top_up'), ({ amount }) => amount),
    ...tradeOf(sums.filter(({ isBefore }) => !isBefore)),
    closingBudget: totalOf(sums, budgetChangeOf),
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
function linesOf(sums: Sum[]): StatementLine[] {
  const billed = sums.filter(({ isBefore, forMonth }) => !isBefore || forMonth !== null);
  return STATEMENT_LINES.flatMap(({ kind, operation, rate }) => {
    const ofKind = billed.filter((sum) => sum.operation === operation);
    const byRate = groupBy(ofKind, ({ rateFrom, forMonth }) => `${rateFrom} ${forMonth}`);
    return [...byRate.values()].flatMap((atRate): StatementLine[] => {
      const sparks = totalOf(atRate, chargeable);
      if (sparks === 0) return [];
      const { rateFrom, currency, forMonth, [rate]: perSpark } = atRate[0];
      const amount = perSpark === null || currency === null ? null : priceOf(sparks, perSpark, currency);
      const line = { kind, sparks: Math.abs(sparks), rateFrom, perSpark, currency, amount };
      return [forMonth === null ? line : { ...line, forMonth }];
    });
  });
}
