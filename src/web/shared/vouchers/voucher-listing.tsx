import type { VNode } from 'preact';
import type { NamedVoucher, VoucherListPage } from '../../../modules/vouchers/voucher-list.service.js';
import type { VouchersQuery } from '../../../modules/vouchers/vouchers.input.js';
import { StatusBadge } from '../../../ui/badges.js';
import type { EmptyStateProps } from '../../../ui/components.js';
import { shortId } from '../../../ui/copy.js';
import { Day, When } from '../../../ui/figures.js';
import { Listing, statusFilter, type Filter } from '../../../ui/listing.js';
import { KeysetPager } from '../../../ui/pager.js';
import { ERASED_MEMBER } from '../formats.js';
import type { TransactionSite } from '../transactions/transaction-table.js';
import { endOf, VOUCHER_STATUSES } from './voucher-words.js';

interface ListingProps {
  list: VoucherListPage;
  /** The list's own address. It has `export` under it. */
  path: string;
  query: VouchersQuery;
  site: TransactionSite;
  of: 'partner' | 'member';
  canExport: boolean;
  empty: Omit<EmptyStateProps, 'icon'>;
}

export function VoucherListing({ list, path, query: given, site, of, canExport, empty }: ListingProps): VNode {
  const { status, rewardId, limit } = given;
  const query = { status, rewardId, limit };
  const options = list.rewards.map(({ id, name }): [string, string] => [id, name]);
  const byReward: Filter[] =
    of === 'partner' ? [{ name: 'rewardId', label: 'Reward', any: 'Any reward', options }] : [];
  return (
    <Listing
      label="Vouchers"
      toolbar={{
        path,
        query,
        filters: [statusFilter(VOUCHER_STATUSES), ...byReward],
        exportPath: canExport ? `${path}/export` : undefined,
      }}
      head={[
        'Voucher',
        'Status',
        { heading: of === 'partner' ? 'Member' : 'Partner', isSecondary: true },
        { heading: 'Issued', isSecondary: true },
        { heading: 'Sparks', isFigure: true, isSecondary: true },
      ]}
      rows={list.rows.map((voucher) => [
        <a href={site.voucherUrl(voucher.id)}>{voucher.reward.name}</a>,
        <>
          <StatusBadge of={VOUCHER_STATUSES[voucher.status]} />
          <small>
            {voucher.status === 'issued' && 'Until '}
            <Day at={endOf(voucher)} />
            {voucher.branchName && `, ${voucher.branchName}`}
          </small>
        </>,
        of === 'partner' ? (
          <a href={site.memberUrl(voucher.userId)}>{holderOf(voucher, site)}</a>
        ) : (
          <a href={site.partnerUrl?.(voucher.clientId)}>{voucher.partnerName}</a>
        ),
        <When at={voucher.createdAt} />,
        voucher.reward.costSparks,
      ])}
      empty={{ icon: 'Ticket', ...empty }}
    >
      <KeysetPager path={path} query={query} page={list} />
    </Listing>
  );
}

export function holderOf({ userId, memberName }: NamedVoucher, site: TransactionSite): string {
  return site.partnerUrl ? (memberName ?? ERASED_MEMBER) : shortId(userId);
}
