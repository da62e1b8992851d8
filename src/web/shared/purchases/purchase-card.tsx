import type { VNode } from 'preact';
import { describeRule } from '../../../modules/earning/wording.js';
import { Rule } from '../../../modules/earning/rule.js';
import { lineOf } from '../../../modules/earning/sale.js';
import { viewPurchase } from '../../../modules/ledger/purchases/purchase.js';
import type { PurchaseDetails } from '../../../modules/purchases/records/purchase-notes.service.js';
import { translate } from '../../../platform/i18n/translate.js';
import { formatMoney, toMoney } from '../../../platform/money.js';
import { Badge } from '../../../ui/badges.js';
import { Card, FactList } from '../../../ui/components.js';
import { Table, type Cell } from '../../../ui/table.js';
import { formatAmount } from '../formats.js';
import { transactionUrl, type TransactionSite } from '../transactions/transaction-table.js';

const SHOWN_LINES = 20;

/** A sale, on its own page and on those of its returns. */
export function PurchaseCards({ details, site }: { details: PurchaseDetails; site: TransactionSite }): VNode {
  const { purchase, rule, returned, returns } = details;
  const { currency, total, standing } = purchase;
  const inAll = toMoney(total) - toMoney(standing?.total ?? total);
  const sale = <a href={transactionUrl(site, purchase)}>{purchase.reference}</a>;
  return (
    <>
      <Card title="Purchase">
        <FactList
          of={{
            Sale: returned === null ? null : sale,
            Total: formatMoney(total, currency),
            'This return': returned && formatMoney(returned, currency),
            'Returned in all': returns.length > 0 ? formatAmount(inAll, currency) : null,
            Rule: translate(describeRule(rule)),
          }}
        />
        <Table label="Awards" head={['Award', 'Sparks#', ...(standing ? ['Now#'] : [])]} rows={awardRows(details)} />
      </Card>
      {purchase.hasLines && <Lines {...details} />}
      {returns.length > 0 && (
        <Card title="Returns">
          <Table
            label="Returns"
            head={['Receipt', 'Returned#', 'Sparks taken back#']}
            rows={returns.map((each) => [
              <a href={transactionUrl(site, each)}>{each.reference}</a>,
              formatMoney(each.total, currency),
              each.sparks,
            ])}
          />
        </Card>
      )}
    </>
  );
}

/** Each column adds up to its last row. */
function awardRows({ purchase }: PurchaseDetails): Cell[][] {
  const stages = purchase.standing ? [purchase, purchase.standing] : [purchase];
  const views = stages.map((figures) => viewPurchase(purchase, figures));
  const names = new Map(views.flatMap(({ awards }) => awards.map(({ campaignId, name }) => [campaignId, name])));
  const taken = views.map(({ awards, clipped, sparks }) =>
    awards.reduce((left, award) => left - award.sparks, sparks + clipped),
  );
  return [
    ...[...names].map(([id, name]) => [
      name,
      ...views.map(({ awards }) => awards.find(({ campaignId }) => campaignId === id)?.sparks ?? 0),
    ]),
    ...(purchase.clipped > 0 ? [['Over a cap, and not earned', ...views.map(({ clipped }) => 0 - clipped)]] : []),
    ...(taken.some((sparks) => sparks !== 0) ? [['Reversed', ...taken]] : []),
    [<b>Earned</b>, ...views.map(({ sparks }) => sparks)],
  ];
}

function Lines({ purchase: { lines, standing, currency }, rule: terms }: PurchaseDetails): VNode {
  if (!lines)
    return (
      <Card title="Lines">
        <p class="soft">They were erased with the member.</p>
      </Card>
    );
  const [rule, left] = [new Rule(terms), standing?.left];
  const head = ['Product', 'Category', 'Total#', ...(left ? ['Returned#'] : [])];
  const rows = lines.map((stored, index): Cell[] => {
    const line = lineOf(stored);
    const returned = line.total - BigInt(left?.[index] ?? line.total);
    return [
      <>
        {line.sku ?? `Line ${index + 1}`}{' '}
        {rule.eligibleOf([line]).length === 0 && <Badge tone="warn">Earns nothing</Badge>}
      </>,
      stored[2],
      formatAmount(line.total, currency),
      ...(left ? [returned === 0n ? null : formatAmount(returned, currency)] : []),
    ];
  });
  return (
    <Card title="Lines">
      <Table label="Lines" head={head} rows={rows.slice(0, SHOWN_LINES)} />
      {rows.length > SHOWN_LINES && (
        <details class="fold">
          <summary>Show the other {rows.length - SHOWN_LINES}</summary>
          <Table label="More lines" head={head} rows={rows.slice(SHOWN_LINES)} />
        </details>
      )}
    </Card>
  );
}
