import type { VNode } from 'preact';
import { monthName } from '../../../modules/finance/months.js';
import type { Grouping, TotalsRow, TradeTotal } from '../../../modules/finance/totals/origin-sums.js';
import type { Totals } from '../../../modules/finance/totals/origin-totals.service.js';
import { TotalsQuery } from '../../../modules/finance/totals/totals.input.js';
import { originQueryOf, type OriginFilters } from '../../../modules/finance/transactions/origin-filters.input.js';
import type { OriginChoices } from '../../../modules/finance/transactions/origin-lookups.service.js';
import { formatNumber, pluralise } from '../../../platform/format.js';
import { pageNumber, pageOf } from '../../../platform/input/paging.js';
import { Optional } from '../../../platform/input/rule.js';
import { Tiles } from '../../../ui/figures.js';
import { Listing } from '../../../ui/listing.js';
import { Tabs } from '../../../ui/navigation.js';
import { Pager } from '../../../ui/pager.js';
import type { Cell } from '../../../ui/table.js';
import { urlWith } from '../../../ui/url.js';
import { originControls } from '../transactions/origin-controls.js';

export class TotalsPageQuery extends TotalsQuery {
  @Optional(pageNumber) page?: string;
}

/** Where a site keeps one partner's pages. */
export type TotalsPaths = Record<'totals' | 'transactions' | 'statement', string>;

const FIGURES = [
  { heading: 'Issued', field: 'issued', kind: 'earn', count: 'earnCount' },
  { heading: 'Reversed', field: 'reversed', kind: 'reversal', count: 'reversalCount', isSecondary: true },
  { heading: 'Redeemed', field: 'redeemed', kind: 'spend', count: 'spendCount' },
  { heading: 'Refunded', field: 'refunded', kind: 'refund', count: 'refundCount', isSecondary: true },
] as const satisfies (Record<'field' | 'count', keyof TradeTotal> & {
  heading: string;
  kind: string;
  isSecondary?: true;
})[];

const HEADINGS: Record<Grouping, string> = { branch: 'Branch', till: 'Till', cashier: 'Cashier' };

export function groupingsOf({ branches, cashiers }: OriginChoices): Grouping[] {
  return [
    ...(branches.length > 0 ? (['branch', 'till'] as const) : []),
    ...(cashiers.length > 0 ? (['cashier'] as const) : []),
  ];
}

/** The ways to break a statement down. A partner with no branches or cashiers has none. */
export function StatementTabs(props: {
  paths: TotalsPaths;
  month: string;
  choices: OriginChoices;
  by?: Grouping;
}): VNode | null {
  const { paths, month, choices, by } = props;
  const urlOf = (each?: Grouping): string => urlWith(each ? paths.totals : paths.statement, { month, by: each });
  const links = groupingsOf(choices).map((each) => ({ href: urlOf(each), label: `By ${each}` }));
  if (links.length === 0) return null;
  return <Tabs label="Totals" look="chips" links={[{ href: urlOf(), label: 'Statement' }, ...links]} at={urlOf(by)} />;
}

export function TotalsView(props: {
  totals: Totals;
  choices: OriginChoices;
  query: TotalsPageQuery;
  paths: TotalsPaths;
}): VNode {
  const { totals, choices, paths } = props;
  const { by, month, total } = totals;
  const filters = {
    ...originQueryOf(props.query),
    month: month ?? undefined,
    from: totals.from ?? undefined,
    to: totals.to ?? undefined,
  };
  const query = { ...filters, by };
  const { items, pagination } = pageOf(totals.rows, { page: props.query.page, limit: '100' });
  const urlBy = (each: Grouping): string => urlWith(paths.totals, { ...query, by: each });
  const rowOf = (row: TotalsRow): Cell[] => {
    const listUrl = (kind?: string): string =>
      urlWith(paths.transactions, { ...filters, ...filtersOf(row, by, filters), kind });
    return [
      <>
        <a href={listUrl()}>{nameOf(row, by)}</a>
        <small>{by === 'branch' ? row.branch : (row.branchName ?? (choices.branches.length > 0 && 'No branch'))}</small>
      </>,
      ...FIGURES.map(({ field, kind, count }) =>
        row[count] === 0 ? (
          0
        ) : (
          <>
            <a href={listUrl(kind)}>{formatNumber(row[field])}</a>
            <small>{pluralise(row[count], kind)}</small>
          </>
        ),
      ),
    ];
  };
  return (
    <>
      {month ? (
        <StatementTabs {...{ paths, month, choices, by }} />
      ) : (
        <Tabs
          label="Totals"
          look="chips"
          links={groupingsOf(choices).map((each) => ({ href: urlBy(each), label: `By ${each}` }))}
          at={urlBy(by)}
        />
      )}
      <Tiles
        tiles={FIGURES.map(({ heading, field, kind, count }) => ({
          label: `Sparks ${heading.toLowerCase()}`,
          figure: total[field],
          note: `In ${pluralise(total[count], kind)}`,
        }))}
      />
      <Listing
        label={month ? `${monthName(month)}, by ${by}` : `Totals by ${by}`}
        headingEnd={<a href={urlWith(paths.transactions, filters)}>All transactions</a>}
        toolbar={{
          path: paths.totals,
          query,
          filters: originControls(filters, choices),
          hasDates: !month,
          needsDates: true,
          exportPath: `${paths.totals}/export`,
        }}
        head={[HEADINGS[by], ...FIGURES.map((figure) => ({ ...figure, isFigure: true }))]}
        rows={items.map(rowOf)}
        empty={{
          icon: 'Store',
          title: 'Nothing to total',
          children: `No Sparks were issued or redeemed ${month ? 'in this month' : 'on these dates'}.`,
        }}
      >
        <Pager pagination={pagination} urlOf={(page) => urlWith(paths.totals, { ...query, page })} />
      </Listing>
    </>
  );
}

function nameOf({ branchName, tillName, cashier }: TotalsRow, by: Grouping): string {
  return { branch: branchName, till: tillName, cashier }[by] ?? `No ${by}`;
}

/** The filters that list one row's transactions. What has no branch has no till either. */
function filtersOf({ branch, tillId, cashier }: TotalsRow, by: Grouping, inForce: OriginFilters): OriginFilters {
  const lacks = (name: Grouping, value: string | null): boolean =>
    (value === null && (name === by || name === 'branch')) || !!inForce.without?.includes(name);
  const without = [
    lacks('branch', branch) && 'branch',
    branch !== null && lacks('till', tillId) && 'till',
    lacks('cashier', cashier) && 'cashier',
  ];
  return {
    ...(branch !== null && { branch }),
    ...(tillId !== null && { tillId }),
    ...(cashier !== null && { cashier }),
    without: without.filter(Boolean).join(),
  };
}
