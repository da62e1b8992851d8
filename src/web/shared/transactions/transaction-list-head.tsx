import { MONTH, monthName } from '../../../modules/finance/months.js';
import { NO_RATE } from '../../../modules/finance/transactions/report-lines.js';
import type { TransactionList } from '../../../modules/finance/transactions/transaction-lists.service.js';
import { describeDays } from '../../../ui/date-range.js';
import type { PageHeadProps } from '../../../ui/frames/workspace.js';
import type { Link } from '../../../ui/navigation.js';

/** The head of a list that has one month, or one line of a report. `report` leads back to that report. */
export function reportHeadOf({ query: { rate }, line }: TransactionList, month: string, report: Link): PageHeadProps {
  return {
    title: `${line?.label ?? 'Transactions'} in ${monthName(month)}`,
    intro: (
      <>
        {line ? `The transactions behind this line${rate ? atRate(rate) : ''}, in ` : 'The transactions behind '}
        <a href={report.href}>{report.label}</a>.
      </>
    ),
  };
}

function atRate(rate: string): string {
  if (rate === NO_RATE) return ', with no rate';
  if (MONTH.test(rate)) return `, at the late rate for ${monthName(rate)}`;
  return `, at the rate from ${describeDays({ from: rate, to: rate })}`;
}
