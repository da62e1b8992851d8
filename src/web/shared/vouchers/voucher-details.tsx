import type { ComponentChildren, VNode } from 'preact';
import type { NamedVoucher, VoucherCase } from '../../../modules/vouchers/voucher-list.service.js';
import type { ListedVoucherView } from '../../../modules/vouchers/voucher.view.js';
import { pluralise } from '../../../platform/format.js';
import { StatusBadge } from '../../../ui/badges.js';
import { Card, FactList, Rows } from '../../../ui/components.js';
import type { ConfirmProps } from '../../../ui/confirm.js';
import { ShortId } from '../../../ui/copy.js';
import type { FieldSpec } from '../../../ui/field-spec.js';
import { When } from '../../../ui/figures.js';
import { Listing } from '../../../ui/listing.js';
import { transactionTable, type TransactionSite } from '../transactions/transaction-table.js';
import { holderOf } from './voucher-listing.js';
import { endOf, givenBackFor, VOUCHER_STATUSES } from './voucher-words.js';

const END_LABELS = { issued: 'Expires', used: 'Used', cancelled: 'Cancelled', expired: 'Expired' };

export function VoucherBadge({ voucher }: { voucher: ListedVoucherView }): VNode {
  return <StatusBadge of={VOUCHER_STATUSES[voucher.status]} />;
}

/** The children stand at the top of the side column. */
export function VoucherDetails(
  props: VoucherCase & { site: TransactionSite; rewardUrl: string; children?: ComponentChildren },
): VNode {
  const { voucher, transactions, site, rewardUrl, children } = props;
  const [{ status, clientId, userId }, givenBack] = [voucher, givenBackFor(voucher)];
  return (
    <div class="columns">
      <div>
        <Card title="Details">
          <FactList
            of={{
              Code: status === 'issued' ? <span class="soft">Only the member can see it</span> : null,
              Cost: pluralise(voucher.reward.costSparks, 'Spark'),
              'Given back': givenBack > 0 ? pluralise(givenBack, 'Spark') : null,
              Issued: <When at={voucher.createdAt} />,
              [END_LABELS[status]]: <When at={endOf(voucher)} />,
              Branch: voucher.branchName,
              Till: voucher.tillName,
              By: voucher.cashier,
              ID: <ShortId label="the voucher's ID" id={voucher.id} />,
            }}
          />
        </Card>
        <Listing
          label="Transactions"
          headingEnd={null}
          empty={{ icon: 'ArrowLeftRight', title: 'None' }}
          {...transactionTable(transactions, { site, of: 'original' })}
        />
      </div>
      <div>
        {children}
        <Card title="Belongs to">
          <Rows
            rows={[
              { icon: 'User', title: holderOf(voucher, site), detail: 'Member', href: site.memberUrl(userId) },
              { icon: 'Gift', title: voucher.reward.name, detail: 'Reward', href: rewardUrl },
              ...(site.partnerUrl
                ? [
                    {
                      icon: 'Store' as const,
                      title: voucher.partnerName,
                      detail: 'Partner',
                      href: site.partnerUrl(clientId),
                    },
                  ]
                : []),
            ]}
          />
        </Card>
      </div>
    </div>
  );
}

/** For a transaction that bought a voucher, or gave its Sparks back. */
export function VoucherCard({ voucher, site }: { voucher: ListedVoucherView; site: TransactionSite }): VNode {
  return (
    <Card title="Voucher" end={<VoucherBadge voucher={voucher} />}>
      <Rows rows={[{ icon: 'Ticket', title: voucher.reward.name, href: site.voucherUrl(voucher.id) }]} />
    </Card>
  );
}

export function cancellationOf(voucher: NamedVoucher): Pick<ConfirmProps, 'question' | 'facts' | 'warning' | 'button'> {
  return {
    question: `Cancel this voucher for ${voucher.reward.name}?`,
    facts: {
      Code: 'It stops working at once.',
      Sparks: `The member gets ${pluralise(voucher.reward.costSparks, 'Spark')} back.`,
      Stock: 'If the reward has a stock, it gets one back.',
    },
    warning: 'This cannot be undone.',
    button: 'Give the Sparks back',
  };
}

/** Where a voucher was handed over. A partner with no branches is not asked. */
export function useFields(branches: VoucherCase['branches']): FieldSpec[] {
  const options = branches.map(({ code, name }): [string, string] => [code, name]);
  return options.length === 0
    ? []
    : [{ name: 'branch', label: 'Branch', kind: 'select', options: [['', 'No branch'], ...options] }];
}

export const USED_SENTENCE = 'The voucher is marked used.';

export function cancelledSentence({ reward }: NamedVoucher): string {
  return `The voucher is cancelled, and the member has ${pluralise(reward.costSparks, 'Spark')} back.`;
}
