import { BYTE_ORDER_MARK, csvLine, type Figure } from '../../platform/csv.js';
import { capitalise } from '../../platform/format.js';
import type { StatementLineName } from '../ledger/entry-kinds.js';
import type { Liability } from './liability.js';
import { monthName } from './months.js';
import { type Heading, type Statement, type StatementLine, STATEMENT_LINES } from './statement.js';

const LINE_LABELS = Object.fromEntries(STATEMENT_LINES.map(({ kind, label }) => [kind, label])) as Record<
  StatementLineName,
  string
>;

export function labelOf({ kind, forMonth }: StatementLine): string {
  return forMonth ? `${LINE_LABELS[kind]}, for ${monthName(forMonth)}` : LINE_LABELS[kind];
}

/** The rows that the page, the CSV file and the command line all show. */
export function sparksRowsOf(statement: Statement): [string, number][] {
  const redemptions = STATEMENT_LINES.filter(({ rate }) => rate === 'perSparkRedeemed');
  return [
    ['Opening budget', statement.openingBudget],
    ['Top-ups', statement.topUps],
    ['Issued', statement.issued],
    ['Reversed', statement.reversed],
    ['Of which returned to the budget', statement.returnedToBudget],
    ['Not reversed, as already expired', statement.alreadyExpired],
    ['Closing budget', statement.closingBudget],
    ...redemptions.map(({ kind, label }): [string, number] => [label, statement[kind]]),
  ];
}

export function liabilityRowsOf(liability: Liability): [string, number][] {
  const { opening, movements, closing, owedToMembers, owedByMembers } = liability;
  const rows = Object.entries(movements).map(([name, sparks]): [string, number] => [capitalise(name), sparks]);
  return [
    ['Opening', opening],
    ...rows,
    ['Closing', closing],
    ['Owed to members', owedToMembers],
    ['Owed by members', owedByMembers],
  ];
}

const statusOf = ({ isClosed }: Heading): string => (isClosed ? 'closed' : 'open');

export function statementCsv(statement: Statement): string {
  const figure = (text: string | null): Figure | null => (text === null ? null : { figure: text });
  const rows = [
    ...sparksRowsOf(statement).map(([item, sparks]) => ['sparks', item, sparks, null, null, null, null]),
    ...statement.lines.map((line) => [
      'money',
      labelOf(line),
      line.sparks,
      line.rateFrom,
      figure(line.perSpark),
      line.currency,
      figure(line.amount),
    ]),
    ...statement.netOwed.map(({ currency, amount }) => [
      'total',
      'Net owed by the partner',
      null,
      null,
      null,
      currency,
      figure(amount),
    ]),
  ];
  const head = [
    'month',
    'status',
    'partner',
    'section',
    'item',
    'sparks',
    'rateFrom',
    'perSpark',
    'currency',
    'amount',
  ];
  const whose = [statement.month, statusOf(statement), statement.partnerName];
  return BYTE_ORDER_MARK + [head, ...rows.map((row) => [...whose, ...row])].map((row) => csvLine(row)).join('');
}

export function liabilityCsv(liability: Liability): string {
  const rows = liabilityRowsOf(liability).map((row) => [liability.month, statusOf(liability), ...row]);
  return BYTE_ORDER_MARK + [['month', 'status', 'item', 'sparks'], ...rows].map((row) => csvLine(row)).join('');
}
