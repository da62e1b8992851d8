import { capitalise } from '../../platform/format.js';
import type { StatementLineName } from '../ledger/entry-kinds.js';
import type { Liability } from './liability.js';
import { monthName } from './months.js';
import { type Statement, type StatementLine, STATEMENT_LINES } from './statement.js';

const LINE_LABELS = Object.fromEntries(STATEMENT_LINES.map(({ kind, label }) => [kind, label])) as Record<
  StatementLineName,
  string
>;

export function labelOf({ kind, forMonth }: StatementLine): string {
  return forMonth ? `${LINE_LABELS[kind]}, for ${monthName(forMonth)}` : LINE_LABELS[kind];
}

/** A row that the page, the CSV file and the command line all show. */
export interface ReportRow {
  label: string;
  sparks: number;
  /** For a movement: the name by which its transactions are listed. */
  line?: string;
}

export function sparksRowsOf(statement: Statement): ReportRow[] {
  const redemptions = STATEMENT_LINES.filter(({ rate }) => rate === 'perSparkRedeemed');
  const movement = (label: string, line: StatementLineName | 'topUps' | 'reversed' | 'alreadyExpired'): ReportRow => ({
    label,
    sparks: statement[line],
    line,
  });
  return [
    { label: 'Opening budget', sparks: statement.openingBudget },
    movement('Top-ups', 'topUps'),
    movement('Issued', 'issued'),
    movement('Reversed', 'reversed'),
    movement('Of which returned to the budget', 'returnedToBudget'),
    movement('Not reversed, as already expired', 'alreadyExpired'),
    { label: 'Closing budget', sparks: statement.closingBudget },
    ...redemptions.map(({ kind, label }) => movement(label, kind)),
  ];
}

export function liabilityRowsOf(liability: Liability): ReportRow[] {
  const { opening, movements, closing, owedToMembers, owedByMembers } = liability;
  return [
    { label: 'Opening', sparks: opening },
    ...Object.entries(movements).map(([line, sparks]) => ({ label: capitalise(line), sparks, line })),
    { label: 'Closing', sparks: closing },
    { label: 'Owed to members', sparks: owedToMembers },
    { label: 'Owed by members', sparks: owedByMembers },
  ];
}
