import type { VNode } from 'preact';
import { MONTH, monthAfter, monthName } from '../../modules/finance/months.js';
import { labelOf, sparksRowsOf } from '../../modules/finance/report-rows.js';
import { ReportQuery } from '../../modules/finance/reports.service.js';
import type { Heading, Statement } from '../../modules/finance/statement.js';
import { msg } from '../../platform/i18n/message.js';
import { matching } from '../../platform/input/checks.js';
import { Optional } from '../../platform/input/rule.js';
import { Card, Notice } from '../../ui/components.js';
import { urlWith } from '../../ui/pager.js';
import { Table } from '../../ui/table.js';

export class MonthQuery extends ReportQuery {
  @Optional(matching(MONTH, msg('input.month'))) month?: string;
}

/** Grouped without passing through floating point. */
export function inMoney({ currency, amount }: { currency: string | null; amount: string | null }): string {
  return amount === null ? 'No rate' : `${currency} ${amount.replace(/\d(?=(\d{3})+(\.|$))/g, '$&,')}`;
}

/** The month's name and state, the way to its neighbours, and its files. */
export function MonthBar({ heading: { month, isClosed }, path }: { heading: Heading; path: string }): VNode {
  return (
    <>
      <nav class="pager" aria-label="Months">
        <a href={urlWith(path, { month: monthAfter(month, -1) })}>Earlier</a>
        <b>{monthName(month)}</b>
        <a href={urlWith(path, { month: monthAfter(month) })}>Later</a>
      </nav>
      <p class="soft">
        {isClosed
          ? 'This month is closed, and will never change.'
          : 'This month is not closed, so its figures may change.'}{' '}
        Download it as <a href={urlWith(path, { month, format: 'csv' })}>CSV</a> or{' '}
        <a href={urlWith(path, { month, format: 'json' })}>JSON</a>.
      </p>
    </>
  );
}

export function StatementView({ statement, path }: { statement: Statement; path: string }): VNode {
  const { lines, netOwed } = statement;
  return (
    <>
      <MonthBar heading={statement} path={path} />
      <Card title="Sparks">
        <Table label="Sparks" head={['Item', 'Sparks#']} rows={sparksRowsOf(statement)} />
      </Card>
      <Card title="Money">
        {lines.some(({ amount }) => amount === null) && (
          <Notice isBad>
            Some Sparks have no rate, so they are not in the net.
            {statement.isClosed && ' A later statement can bill them.'}
          </Notice>
        )}
        <Table
          label="Money"
          head={['Item', 'Sparks#', 'Each#', 'Amount#']}
          rows={lines.map((line) => [labelOf(line), line.sparks, line.perSpark, inMoney(line)])}
        />
        {lines.some(({ forMonth }) => forMonth) && (
          <p class="soft">
            A line for an earlier month bills or corrects Sparks that had no rate when that month was closed.
          </p>
        )}
        {netOwed.map(({ currency, amount }) => (
          <p>
            <b>
              Net owed {amount.startsWith('-') ? 'to' : 'by'} {statement.partnerName}:{' '}
              {inMoney({ currency, amount: amount.replace('-', '') })}
            </b>
          </p>
        ))}
      </Card>
    </>
  );
}
