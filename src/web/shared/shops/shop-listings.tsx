import type { ComponentChildren, VNode } from 'preact';
import type { BranchList } from '../../../modules/shops/branches.service.js';
import type { BranchView, TillView } from '../../../modules/shops/shop-views.js';
import type { BranchQuery, TillQuery } from '../../../modules/shops/shops.input.js';
import type { TillList } from '../../../modules/shops/till-lists.service.js';
import { formatNumber, pluralise } from '../../../platform/format.js';
import { IconTile, StatusBadge } from '../../../ui/badges.js';
import { Day, When } from '../../../ui/figures.js';
import { Listing, sortBy, statusFilter, type Filter } from '../../../ui/listing.js';
import type { Link } from '../../../ui/navigation.js';
import { Pager } from '../../../ui/pager.js';
import { urlWith } from '../../../ui/url.js';
import { PicturedCell } from '../cells.js';
import type { ShopPaths } from './shop-paths.js';
import { BRANCH_STATUSES, branchLabel, branchStatusOf, rightsWords, TILL_STATUSES } from './shop-words.js';

interface ListingProps {
  paths: ShopPaths;
  /** Where an empty list leads. Absent for a viewer who may not add anything. */
  add: Link | undefined;
  headingEnd?: ComponentChildren;
}

export function BranchListing(props: ListingProps & BranchList & { query: BranchQuery }): VNode {
  const { paths, add, headingEnd, branches, pagination } = props;
  const { q, status, sort } = props.query;
  const place = { path: paths.branches, query: { q, status, sort } };
  return (
    <Listing
      label="Branches"
      headingEnd={headingEnd}
      toolbar={{
        ...place,
        search: 'Code, name or address',
        filters: [statusFilter(BRANCH_STATUSES)],
        exportPath: `${paths.branches}/export`,
      }}
      head={[
        { heading: 'Branch', sort: sortBy('name', place, 'ascending') },
        { heading: 'Code', sort: sortBy('code', place, 'ascending') },
        'Status',
        { heading: 'Tills', isFigure: true, isSecondary: true, sort: sortBy('tills', place) },
        { heading: 'Added', isFigure: true, isSecondary: true, sort: sortBy('createdAt', place) },
      ]}
      rows={branches.map((branch) => [
        <PicturedCell
          picture={<IconTile icon="MapPin" />}
          href={paths.branch(branch.code)}
          name={branch.name}
          detail={branch.address}
        />,
        <span class="nowrap">{branch.code}</span>,
        <StatusBadge of={branchStatusOf(branch)} />,
        branch.tills,
        <Day at={branch.createdAt} />,
      ])}
      empty={{
        icon: 'MapPin',
        title: 'No branches yet',
        children: 'A branch is one shop. It has its own receipt numbers, tills and totals.',
        next: add,
      }}
    >
      <Pager pagination={pagination} urlOf={(page) => urlWith(place.path, { ...place.query, page })} />
    </Listing>
  );
}

export interface TillListingProps extends ListingProps, TillList {
  query: TillQuery;
  /** All of the partner's, to filter by. */
  branches: BranchView[];
}

export function TillListing({ paths, add, headingEnd, tills, pagination, branches, query }: TillListingProps): VNode {
  const { q, status, sort } = query;
  const branch = branches.find(({ code }) => code.toLowerCase() === query.branch?.toLowerCase())?.code ?? query.branch;
  const place = { path: paths.tills, query: { q, branch, status, sort } };
  const filters: Filter[] = [
    { name: 'branch', label: 'Branch', any: 'Any branch', options: branches.map((b) => [b.code, branchLabel(b)]) },
    { ...statusFilter(TILL_STATUSES), any: 'All but revoked' },
  ];
  return (
    <Listing
      label="Tills"
      headingEnd={headingEnd}
      toolbar={{ ...place, search: 'Name, branch or ID', filters, exportPath: `${paths.tills}/export` }}
      head={[
        { heading: 'Till', sort: sortBy('name', place, 'ascending') },
        { heading: 'Branch', sort: sortBy('branch', place, 'ascending') },
        { heading: 'Awarded today', isFigure: true, isSecondary: true },
        { heading: 'Last used', isFigure: true, sort: sortBy('lastUsedAt', place) },
      ]}
      rows={tills.map((till) => [
        <TillName {...{ paths, till }} />,
        <a href={paths.branch(till.branch)}>{till.branchName}</a>,
        ...tillState(till),
      ])}
      empty={{
        icon: 'Calculator',
        title: 'No tills in use',
        children:
          branches.length === 0
            ? 'Each till has its own secret and limit, and belongs to a branch. Start with the branch.'
            : 'Each till has its own secret and limit, so one that is lost can be stopped by itself.',
        next: add,
      }}
    >
      <Pager pagination={pagination} urlOf={(page) => urlWith(place.path, { ...place.query, page })} />
      {tills.length === 0 && branches.length > 0 && !status && !q && !branch && (
        <p>
          <a href={urlWith(place.path, { status: 'revoked' })}>Look for revoked tills</a>
        </p>
      )}
    </Listing>
  );
}

/** The first of a branch's tills, on its own page. */
export function BranchTills({
  paths,
  add,
  branch,
  tills,
}: ListingProps & { branch: BranchView; tills: TillView[] }): VNode {
  const all = <a href={urlWith(paths.tills, { branch: branch.code })}>All {pluralise(branch.tills, 'till')}</a>;
  return (
    <Listing
      label="Tills"
      headingEnd={branch.tills > tills.length ? all : null}
      head={[
        'Till',
        { heading: 'Awarded today', isFigure: true, isSecondary: true },
        { heading: 'Last used', isFigure: true },
      ]}
      rows={tills.map((till) => [<TillName {...{ paths, till }} />, ...tillState(till)])}
      empty={{ icon: 'Calculator', title: 'No tills here yet', children: 'Each till gets its own secret.', next: add }}
    />
  );
}

export const LastUse = ({ till }: { till: TillView }): VNode =>
  till.lastUsedAt ? <When at={till.lastUsedAt} /> : <span class="soft">Never</span>;

function tillState(till: TillView): ComponentChildren[] {
  const { issuedToday, dailyLimit } = till;
  return [
    <span class="nowrap">
      {formatNumber(issuedToday)}
      {dailyLimit !== null && <span class="soft"> of {formatNumber(dailyLimit)}</span>}
    </span>,
    <LastUse till={till} />,
  ];
}

function TillName({ paths, till }: { paths: ShopPaths; till: TillView }): VNode {
  const rights = rightsWords(till.rights);
  return (
    <PicturedCell
      picture={<IconTile icon="Calculator" />}
      href={paths.till(till.id)}
      name={till.name}
      badge={till.status !== 'active' && <StatusBadge of={TILL_STATUSES[till.status]} />}
      detail={rights === 'Everything' ? null : rights}
    />
  );
}
