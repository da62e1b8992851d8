import type { VNode } from 'preact';
import { labelOf, sparksRowsOf, type ReportRow } from '../../../modules/finance/report-rows.js';
import type { Money, Statement, StatementLine } from '../../../modules/finance/statement.js';
import { queryOfPricedLine } from '../../../modules/finance/transactions/report-lines.js';
import { pluralise } from '../../../platform/format.js';
import { Card, Notice } from '../../../ui/components.js';
import { describeDays } from '../../../ui/date-range.js';
import { Tiles, type Tile } from '../../../ui/figures.js';
import { Icon } from '../../../ui/icon.js';
import { Listing } from '../../../ui/listing.js';
import { MenuLink } from '../../../ui/navigation.js';
import { Table } from '../../../ui/table.js';
import { urlWith } from '../../../ui/url.js';
import { MonthBar } from './month-bar.js';

/** A list of transactions, and the filters that give it one report's. */
export interface TransactionSource {
  path: string;
  query: { month: string; partner?: string };
}

const listUrl = ({ path, query }: TransactionSource, line: object): string => urlWith(path, { ...query, ...line });
const exportUrl = ({ path, query }: TransactionSource, line: object): string =>
  urlWith(`${path}/export`, { ...query, ...line });

/** Grouped without passing through floating point. */
export function inMoney({ currency, amount }: { currency: string | null; amount: string | null }): string {
  return amount === null
    ? 'No rate'
    : `${currency} ${amount.replace(/\d(?=(\d{3})+(\.|$))/g, '$&,').replace('-', '−')}`;
}

function ExportLink({ href, of }: { href: string; of: string }): VNode {
  return (
    <a href={href} aria-label={`Export the transactions: ${of}`} title="Export its transactions">
      <Icon name="Download" />
    </a>
  );
}

/** A report's figures in Sparks. Each movement opens and exports its transactions. */
export function SparksCard(props: {
  title: string;
  rows: ReportRow[];
  source: TransactionSource;
  note?: string;
}): VNode {
  const { title, rows, source, note } = props;
  return (
    <Card title={title}>
      <Table
        label={title}
        head={['Item', 'Sparks#', '#']}
        rows={rows.map(({ label, sparks, line }) => {
          if (!line) return [<b>{label}</b>, sparks, null];
          if (sparks === 0) return [label, sparks, null];
          const link = <a href={listUrl(source, { line })}>{label}</a>;
          return [link, sparks, <ExportLink href={exportUrl(source, { line })} of={label} />];
        })}
      />
      {note && <p class="hint">{note}</p>}
    </Card>
  );
}

function netTile({ currency, amount }: Money, partnerName: string): Tile {
  return {
    label: `Net owed ${amount.startsWith('-') ? 'to' : 'by'} ${partnerName}`,
    figure: inMoney({ currency, amount: amount.replace('-', '') }),
  };
}

function rateOf({ perSpark, currency, rateFrom, forMonth }: StatementLine): string {
  if (perSpark === null || rateFrom === null) return 'No rate was in force';
  const since = forMonth ? 'a late rate' : `the rate from ${describeDays({ from: rateFrom, to: rateFrom })}`;
  return `${currency} ${perSpark} each, ${since}`;
}

export function StatementView(props: { statement: Statement; path: string; source: TransactionSource }): VNode {
  const { statement, path, source } = props;
  const { lines, netOwed, issued, redeemed, earnCount, partnerName } = statement;
  return (
    <>
      <MonthBar heading={statement} path={path} what="The statement">
        <MenuLink href={exportUrl(source, {})} label="Its transactions, as CSV" icon="ArrowLeftRight" />
      </MonthBar>
      {lines.some(({ amount }) => amount === null) && (
        <Notice isBad>
          Some Sparks have no rate, so they are not in the net.
          {statement.isClosed && ' A later statement can bill them.'}
        </Notice>
      )}
      <Tiles
        tiles={[
          { label: 'Sparks issued', figure: issued, note: `In ${pluralise(earnCount, 'earn')}` },
          { label: 'Sparks redeemed', figure: redeemed },
          ...netOwed.map((money) => netTile(money, partnerName)),
        ]}
      />
      <div class="columns even">
        <Listing
          label="Money"
          headingEnd={<a href={listUrl(source, {})}>All transactions</a>}
          head={['Item', 'Sparks#', 'Amount#', { heading: '', isFigure: true, isSecondary: true }]}
          rows={lines.map((line) => [
            <>
              <a href={listUrl(source, queryOfPricedLine(line))}>{labelOf(line)}</a>
              <small>{rateOf(line)}</small>
            </>,
            line.sparks,
            inMoney(line),
            <ExportLink href={exportUrl(source, queryOfPricedLine(line))} of={`${labelOf(line)}, ${rateOf(line)}`} />,
          ])}
          empty={{
            icon: 'ReceiptText',
            title: 'Nothing to bill',
            children: 'No Sparks were issued or redeemed in this month.',
          }}
        >
          {lines.length > 0 && (
            <p class="hint">
              The partner pays an amount above zero, and is paid one below zero.
              {lines.some(({ forMonth }) => forMonth) &&
                ' A line for an earlier month bills or corrects Sparks that had no rate when that month was closed.'}
            </p>
          )}
        </Listing>
        <SparksCard title="Sparks" rows={sparksRowsOf(statement)} source={source} />
      </div>
    </>
  );
}
