import type { VNode } from 'preact';
import type { Liability } from '../../modules/finance/liability.js';
import { liabilityRowsOf } from '../../modules/finance/report-rows.js';
import type { Statement } from '../../modules/finance/statement.js';
import type { UnpricedList } from '../../modules/finance/unpriced.js';
import type { Verification } from '../../modules/ledger/verify/verifier.service.js';
import { formatNumber } from '../../platform/format.js';
import type { Page } from '../../platform/input/paging.js';
import { Card, Notice } from '../../ui/components.js';
import { Pager, urlWith } from '../../ui/pager.js';
import { Table } from '../../ui/table.js';
import { inMoney, MonthBar } from '../shared/statement-view.js';
import { UnbilledCard } from './finance-unpriced.js';
import { ConsolePage, consolePath, type ConsoleContext } from './layout.js';

export function FinancePage({
  context,
  liability,
  statements,
  unbilled,
  hasEnded,
}: {
  context: ConsoleContext;
  liability: Liability;
  statements: Page<Statement>;
  unbilled: UnpricedList;
  hasEnded: boolean;
}): VNode {
  const { month, startsAt, endsAt } = liability;
  const period = { from: startsAt, to: new Date(Date.parse(endsAt) - 1).toISOString() };
  const exportUrl = (format: string): string => urlWith(consolePath('finance', 'export'), { ...period, format });
  const netOf = ({ lines, netOwed }: Statement): string =>
    [...netOwed.map(inMoney), ...(lines.some(({ amount }) => amount === null) ? ['No rate'] : [])].join('; ');
  return (
    <ConsolePage context={context} tab="finance" title="Finance">
      <MonthBar heading={liability} path={consolePath('finance')} />
      {context.buttons([hasEnded && !liability.isClosed && 'close-month'], month)}
      <Card title="Liability to members">
        <Table label="Liability" head={['Movement', 'Sparks#']} rows={liabilityRowsOf(liability)} />
        <p class="hint">Closing is what is owed to members, less what members with a balance below zero owe.</p>
      </Card>
      <Card title="Statements">
        <Table
          label="Statements"
          head={['Partner', 'Issued#', 'Redeemed#', 'It owes#']}
          rows={statements.items.map((each) => [
            <a href={urlWith(consolePath('partners', each.clientId, 'statement'), { month })}>{each.partnerName}</a>,
            each.issued,
            each.redeemed,
            netOf(each),
          ])}
        />
        <Pager pagination={statements.pagination} urlOf={(page) => urlWith(consolePath('finance'), { month, page })} />
      </Card>
      <UnbilledCard context={context} list={unbilled} />
      <Card title="The books">
        <p>
          Export this month's entries as <a href={exportUrl('csv')}>a spreadsheet</a> or{' '}
          <a href={exportUrl('jsonl')}>JSON Lines</a>.
        </p>
        <a href={consolePath('finance', 'verify')}>Verify the books</a>
      </Card>
    </ConsolePage>
  );
}

export function VerificationPage({
  context,
  ok,
  entries,
  problems,
}: Verification & { context: ConsoleContext }): VNode {
  return (
    <ConsolePage context={context} tab="finance" title={ok ? 'The books are right' : 'The books are wrong'}>
      <p>Every balance, budget and chain was worked out again from the entries: {formatNumber(entries)} in all.</p>
      {problems.map(({ message }) => (
        <Notice isBad>{message}</Notice>
      ))}
    </ConsolePage>
  );
}
