import { csvTable, type CsvColumns } from '../../../platform/csv.js';
import type { ReportFile } from '../report-files.js';
import type { Grouping, TotalsRow } from './origin-sums.js';
import type { Totals } from './origin-totals.service.js';

const NAMES: Record<Grouping, CsvColumns<TotalsRow>> = {
  branch: {},
  till: { Till: ({ tillName }) => tillName ?? 'No till', 'Till ID': ({ tillId }) => tillId },
  cashier: { Cashier: ({ cashier }) => cashier ?? 'No cashier' },
};

const FIGURES: CsvColumns<TotalsRow> = {
  Earns: ({ earnCount }) => earnCount,
  Issued: ({ issued }) => issued,
  Reversals: ({ reversalCount }) => reversalCount,
  Reversed: ({ reversed }) => reversed,
  'Of which returned to the budget': ({ returnedToBudget }) => returnedToBudget,
  'Not reversed, as already expired': ({ alreadyExpired }) => alreadyExpired,
  Spends: ({ spendCount }) => spendCount,
  Redeemed: ({ redeemed }) => redeemed,
  Refunds: ({ refundCount }) => refundCount,
  Refunded: ({ refunded }) => refunded,
};

/** It has no row for the total, so that a spreadsheet's sum of a column is right. */
export function totalsFile({ by, month, from, to, rows }: Totals): ReportFile {
  const columns: CsvColumns<TotalsRow> = {
    Branch: ({ branchName }) => branchName ?? 'No branch',
    'Branch code': ({ branch }) => branch,
    ...NAMES[by],
    ...FIGURES,
  };

  return {
    name: `totals-by-${by}-${month ?? `${from}-to-${to}`}`,
    format: 'csv',
    body: csvTable(rows, columns),
  };
}
