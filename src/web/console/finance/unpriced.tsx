import type { VNode } from 'preact';
import type { ClosingPreview } from '../../../modules/finance/closing.service.js';
import type { LateRate } from '../../../modules/finance/late-rates.service.js';
import { monthName } from '../../../modules/finance/months.js';
import type { Statement } from '../../../modules/finance/statement.js';
import { hasUnpriced, type Unpriced, type UnpricedList } from '../../../modules/finance/unpriced.js';
import { formatList, formatNumber } from '../../../platform/format.js';
import { Card, Notice } from '../../../ui/components.js';
import { Table, type Cell } from '../../../ui/table.js';
import { urlWith } from '../../../ui/url.js';
import { actionUrl } from '../actions/action.js';
import { consolePath, type ConsoleContext } from '../layout.js';

const UNBILLED_SHOWN = 20;
const HEAD = ['Partner', 'Month', 'Issued#', 'Redeemed#'];

export const statementUrl = (clientId: string, month: string): string =>
  urlWith(consolePath('partners', clientId, 'statement'), { month });

function cellsOf({ clientId, partnerName, month, issued, redeemed }: Unpriced, action?: Cell): Cell[] {
  return [
    <a href={statementUrl(clientId, month)}>{partnerName}</a>,
    <>
      {monthName(month)} {action}
    </>,
    issued,
    redeemed,
  ];
}

function More({ count }: { count: number }): VNode | null {
  return count > 0 ? <p class="soft">And {formatNumber(count)} more.</p> : null;
}

/** What closing will do, shown before it is confirmed. */
export function ClosingSummary({ months, unpriced, unpricedCount }: ClosingPreview): VNode {
  if (months.length === 0) return <Notice>This month is closed already.</Notice>;
  return (
    <>
      <p>This closes {formatList(months.map(monthName))}.</p>
      {unpricedCount === 0 ? (
        <p>Every Spark issued or redeemed in that time has a rate.</p>
      ) : (
        <>
          <Notice isBad>
            These Sparks have no rate, so their statements will not bill them. Set each partner's rate first, or close
            now and bill them on a later statement.
          </Notice>
          <Table label="Sparks with no rate" head={HEAD} rows={unpriced.map((each) => cellsOf(each))} />
          <More count={unpricedCount - unpriced.length} />
        </>
      )}
    </>
  );
}

export function UnbilledCard({ context, list }: { context: ConsoleContext; list: UnpricedList }): VNode | null {
  const shown = list.unpriced.slice(0, UNBILLED_SHOWN);
  if (shown.length === 0) return null;
  return (
    <Card title="Not yet billed">
      <p class="soft">These Sparks had no rate when their month was closed.</p>
      <Table
        label="Not yet billed"
        head={HEAD}
        rows={shown.map((each) => cellsOf(each, context.link('set-late-rate', each.clientId, each.month)))}
      />
      <More count={list.unpricedCount - shown.length} />
    </Card>
  );
}

/** Says whether a closed statement's Sparks with no rate have been billed since. */
export function LateBilling(props: {
  context: ConsoleContext;
  statement: Statement;
  lateRates: LateRate[];
}): VNode | null {
  const { context, statement, lateRates } = props;
  const { clientId, month } = statement;
  if (!statement.isClosed || !hasUnpriced(statement)) return null;
  const rate = lateRates.find((each) => each.month === month);
  return (
    <Card title="Sparks with no rate">
      {rate ? (
        <p>
          They are billed on{' '}
          <a href={statementUrl(clientId, rate.billedIn)}>the statement for {monthName(rate.billedIn)}</a>, at{' '}
          {rate.currency} {rate.perSparkIssued} for a Spark issued and {rate.currency} {rate.perSparkRedeemed} for one
          redeemed. Their price can be changed until that month is closed.
        </p>
      ) : (
        <p>They have not been billed.</p>
      )}
      {context.can('books_write') && (
        <a class="button quiet" href={actionUrl('set-late-rate', clientId, month)}>
          {rate ? 'Change the late rate' : 'Set a late rate'}
        </a>
      )}
    </Card>
  );
}
