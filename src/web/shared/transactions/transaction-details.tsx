import type { VNode } from 'preact';
import { CORRECTIONS } from '../../../modules/ledger/entry-kinds.js';
import type { EntryDetails } from '../../../modules/ledger/list/entry-list.service.js';
import { entryLabel } from '../../../modules/ledger/list/kind-labels.js';
import { remainingIn, type ListedEntry } from '../../../modules/ledger/list/listed-entry.js';
import type { PurchaseDetails } from '../../../modules/purchases/records/purchase-notes.service.js';
import type { ListedVoucherView } from '../../../modules/vouchers/voucher.view.js';
import {
  capitalise,
  formatBalance,
  formatChange,
  formatNumber,
  pluralise,
  truncate,
} from '../../../platform/format.js';
import { Badge, Named } from '../../../ui/badges.js';
import { Card, FactList, Notice, type Facts } from '../../../ui/components.js';
import { CodeBlock, Copyable, shortId } from '../../../ui/copy.js';
import { Tiles, When, type Tile } from '../../../ui/figures.js';
import type { PageHeadProps } from '../../../ui/frames/workspace.js';
import { Listing } from '../../../ui/listing.js';
import { urlWith } from '../../../ui/url.js';
import { ERASED_MEMBER } from '../formats.js';
import { PurchaseCards } from '../purchases/purchase-card.js';
import { VoucherCard } from '../vouchers/voucher-details.js';
import { CorrectedBadge, transactionTable, transactionUrl, type TransactionSite } from './transaction-table.js';
import { correctedAs, nameInSentence, relationOf } from './transaction-words.js';

export const correctionFor = ({ kind }: ListedEntry): (typeof CORRECTIONS)[number] | undefined =>
  CORRECTIONS.find(({ originals }) => originals.some(({ name }) => name === kind));

export function transactionHead(entry: ListedEntry): Pick<PageHeadProps, 'title' | 'badges'> {
  const { reference, amount } = entry;
  const label = entryLabel(entry);
  return {
    title: reference ? `Receipt ${truncate(reference, 60)}` : `${label}: ${pluralise(Math.abs(amount), 'Spark')}`,
    badges: (
      <>
        {reference && <Badge tone={amount > 0 ? 'good' : 'blue'}>{label}</Badge>}
        <CorrectedBadge entry={entry} />
      </>
    ),
  };
}

export interface OfVoucher {
  /** The one that the transaction bought, or whose Sparks it gave back. */
  voucher: ListedVoucherView | undefined;
}

export interface OfPurchase {
  /** The one that the transaction was earned for, or is a return of. */
  purchase: PurchaseDetails | undefined;
}

export function TransactionDetails({
  voucher,
  purchase,
  transaction,
  corrections,
  site,
}: EntryDetails & OfVoucher & OfPurchase & { site: TransactionSite }): VNode {
  const { original, metadata } = transaction;
  return (
    <>
      {original && (
        <Notice>
          {relationOf(transaction, original)} {original.reference && 'receipt '}
          <a href={transactionUrl(site, original)}>{nameInSentence(original)}</a>, which was for{' '}
          {pluralise(Math.abs(original.amount), 'Spark')}.
        </Notice>
      )}
      <div class="columns">
        <div>
          <Tiles tiles={tilesOf(transaction, site)} />
          <Card title="Details">
            <FactList of={factsOf(transaction, site)} />
          </Card>
          {purchase && <PurchaseCards details={purchase} site={site} />}
          {(corrections.length > 0 || correctionFor(transaction)) && (
            <Listing
              label="Corrections"
              headingEnd={null}
              empty={{ icon: 'Undo2', title: `None of it has been ${correctedAs(transaction)}` }}
              {...transactionTable(corrections, { site, of: 'original' })}
            />
          )}
          {metadata && Object.keys(metadata).length > 0 && (
            <Card title="Sent with it">
              <CodeBlock label="the metadata" text={JSON.stringify(metadata, null, 2)} />
            </Card>
          )}
        </div>
        <Relatives entry={transaction} {...{ site, voucher }} />
      </div>
    </>
  );
}

function tilesOf(entry: ListedEntry, site: TransactionSite): Tile[] {
  const { amount, balanceAfter, corrected, returnedToBudget, alreadyExpired, userId } = entry;
  const [whose, uncovered] = [userId ? 'member' : 'budget', -amount - (returnedToBudget ?? 0)];
  const tiles: (Tile | false)[] = [
    { label: 'Sparks', figure: formatChange(amount), note: `${amount > 0 ? 'To' : 'From'} the ${whose}` },
    correctionFor(entry) !== undefined && {
      label: capitalise(correctedAs(entry)),
      figure: corrected,
      note: `${formatNumber(remainingIn(entry))} left`,
    },
    returnedToBudget !== null && {
      label: 'Returned to the budget',
      figure: returnedToBudget,
      note: uncovered > 0 && `The balance did not cover ${formatNumber(uncovered)}`,
    },
    !!alreadyExpired && { label: 'Already expired', figure: alreadyExpired, note: 'Not taken a second time' },
    (!!site.partnerUrl || !userId) && {
      label: userId ? 'Balance after' : 'Budget after',
      figure: formatBalance(balanceAfter),
      note: `From ${formatBalance(balanceAfter - amount)}`,
    },
  ];
  return tiles.filter((tile) => !!tile);
}

function factsOf(entry: ListedEntry, site: TransactionSite): Facts {
  const { id, reference, reason, eventType, createdAt, occurredAt, branch, tillId, cashier } = entry;
  const listLink = (words: string | null, filter: object): VNode | null =>
    words === null ? null : (
      <a href={urlWith(site.path, { partner: site.partnerUrl && entry.clientId, ...filter })}>{words}</a>
    );
  return {
    Kind: entryLabel(entry),
    Receipt: reference && <Copyable label="the receipt" text={reference} />,
    Branch: listLink(entry.branchName, { branch }),
    Till: listLink(entry.tillName, { branch, tillId }),
    Cashier: listLink(cashier, { branch, cashier }),
    Reason: reason,
    Event: eventType,
    Happened: occurredAt.getTime() === createdAt.getTime() ? null : <When at={occurredAt} />,
    Recorded: <When at={createdAt} />,
    ID: <Copyable label="the transaction's ID" text={id} />,
  };
}

function Relatives({ entry, site, voucher }: OfVoucher & { entry: ListedEntry; site: TransactionSite }): VNode {
  const { userId, memberName, clientId, partnerName } = entry;
  const listLink = (filter: string): VNode => <a href={`${site.path}?${filter}`}>Transactions</a>;
  return (
    <div>
      {voucher && <VoucherCard {...{ voucher, site }} />}
      {userId && (
        <Card title="Member" end={listLink(`member=${userId}`)}>
          {site.partnerUrl ? (
            <Named name={memberName ?? ERASED_MEMBER} href={site.memberUrl(userId)} />
          ) : (
            <Copyable label="the member's ID" text={userId}>
              {shortId(userId)}
            </Copyable>
          )}
        </Card>
      )}
      {clientId && site.partnerUrl && (
        <Card title="Partner" end={listLink(`partner=${encodeURIComponent(clientId)}`)}>
          <Named name={partnerName ?? clientId} href={site.partnerUrl(clientId)} />
        </Card>
      )}
    </div>
  );
}
