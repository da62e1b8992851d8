import type { VNode } from 'preact';
import type { Liability } from '../../../modules/finance/liability.js';
import { monthName } from '../../../modules/finance/months.js';
import { liabilityRowsOf } from '../../../modules/finance/report-rows.js';
import type { Statement } from '../../../modules/finance/statement.js';
import type { UnpricedList } from '../../../modules/finance/unpriced.js';
import type { Page } from '../../../platform/input/paging.js';
import { Badge, Named } from '../../../ui/badges.js';
import { Tiles } from '../../../ui/figures.js';
import { Listing } from '../../../ui/listing.js';
import { ButtonLink, MenuLink } from '../../../ui/navigation.js';
import { Pager } from '../../../ui/pager.js';
import { urlWith } from '../../../ui/url.js';
import { MonthBar } from '../../shared/reports/month-bar.js';
import { inMoney, SparksCard } from '../../shared/reports/statement-view.js';
import { actionUrl } from '../actions/action.js';
import { ConsolePage, consolePath, type ConsoleContext } from '../layout.js';
import { statementUrl, UnbilledCard } from './unpriced.js';

interface FinanceProps {
  context: ConsoleContext;
  liability: Liability;
  statements: Page<Statement>;
  unbilled: UnpricedList;
  hasEnded: boolean;
}

export function FinancePage({ context, liability, statements, unbilled, hasEnded }: FinanceProps): VNode {
  const { month, startsAt, endsAt, isClosed, owedToMembers, owedByMembers, movements } = liability;
  const period = { from: startsAt, to: new Date(Date.parse(endsAt) - 1).toISOString() };
  const exportUrl = (format: string): string => urlWith(consolePath('finance', 'export'), { ...period, format });
  const when = hasEnded ? `At the end of ${monthName(month)}` : 'Now';
  const actions = (
    <>
      {hasEnded && !isClosed && context.can('books_write') && (
        <ButtonLink href={actionUrl('close-month', month)} label="Close the month" icon="Lock" />
      )}
      <ButtonLink href={consolePath('finance', 'verify')} label="Verify the books" icon="ShieldCheck" isQuiet />
    </>
  );
  return (
    <ConsolePage context={context} tab="finance" title="Finance" actions={actions}>
      <MonthBar heading={liability} path={consolePath('finance')} what="The liability">
        <MenuLink href={exportUrl('csv')} label="The ledger's entries, as CSV" icon="Sheet" />
        <MenuLink href={exportUrl('jsonl')} label="The ledger's entries, as JSON Lines" icon="Braces" />
      </MonthBar>
      <Tiles
        tiles={[
          { label: 'Owed to members', figure: owedToMembers, note: when },
          { label: 'Owed by members', figure: owedByMembers, note: 'Balances below zero' },
          { label: 'Earned', figure: movements.earned, note: 'Before returns' },
          { label: 'Spent', figure: Math.abs(movements.spent), note: 'Before refunds' },
        ]}
      />
      <div class="columns even">
        <div class="stack">
          <Statements month={month} statements={statements} />
          <UnbilledCard context={context} list={unbilled} />
        </div>
        <SparksCard
          title="Liability to members"
          rows={liabilityRowsOf(liability)}
          source={{ path: consolePath('transactions'), query: { month } }}
          note="Closing is what is owed to members, less what members with a balance below zero owe."
        />
      </div>
    </ConsolePage>
  );
}

function Statements({ month, statements }: { month: string; statements: Page<Statement> }): VNode {
  return (
    <Listing
      label="Statements"
      headingEnd={null}
      head={[
        'Partner',
        { heading: 'Issued', isFigure: true, isSecondary: true },
        { heading: 'Redeemed', isFigure: true, isSecondary: true },
        'It owes#',
      ]}
      rows={statements.items.map(({ clientId, partnerName, issued, redeemed, lines, netOwed }) => [
        <Named name={partnerName} href={statementUrl(clientId, month)} />,
        issued,
        redeemed,
        <>
          {netOwed.map((money) => (
            <div>{inMoney(money)}</div>
          ))}
          {lines.some(({ amount }) => amount === null) && <Badge tone="warn">No rate</Badge>}
          {lines.length === 0 && <span class="soft">Nothing</span>}
        </>,
      ])}
      empty={{
        icon: 'ReceiptText',
        title: 'No statements for this month',
        children: 'A partner has one for each month in which it has a budget or trades.',
      }}
    >
      <Pager pagination={statements.pagination} urlOf={(page) => urlWith(consolePath('finance'), { month, page })} />
    </Listing>
  );
}
