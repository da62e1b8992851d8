import type { VNode } from 'preact';
import type { ReportLine } from '../../../modules/finance/transactions/report-lines.js';
import { entryLabel } from '../../../modules/ledger/list/kind-labels.js';
import type { ListedEntry } from '../../../modules/ledger/list/listed-entry.js';
import { truncate } from '../../../platform/format.js';
import { Badge } from '../../../ui/badges.js';
import { useBrand } from '../../../ui/brand.js';
import { shortId } from '../../../ui/copy.js';
import { Amount, When } from '../../../ui/figures.js';
import type { Cell, Column, TableProps } from '../../../ui/table.js';
import { PlaceCell } from '../cells.js';
import { ERASED_MEMBER } from '../formats.js';
import { correctedLabel, headlineOf, nameInSentence, relationOf } from './transaction-words.js';

/** Where a site keeps its pages. */
export interface TransactionSite {
  /** Its list of transactions. Each transaction's page, and `export`, are under it. */
  path: string;
  memberUrl: (memberId: string) => string;
  voucherUrl: (voucherId: string) => string;
  /** A partner's own site has no page for a partner, and shows no member's name or balance. */
  partnerUrl?: (clientId: string) => string;
}

export interface TableLayout {
  site: TransactionSite;
  /** What every row has in common, and so need not say. */
  of?: 'member' | 'partner' | 'original';
  sort?: Column['sort'];
  /** Adds what each row gives to this line of a report, if that differs from its Sparks. */
  line?: ReportLine;
}

export function transactionTable(entries: ListedEntry[], layout: TableLayout): Omit<TableProps, 'label'> {
  const { site, of, sort, line } = layout;
  const hasShare = line && entries.some((entry) => Math.abs(line.sparksOf(entry)) !== Math.abs(entry.amount));
  const hasMembers = entries.some(({ userId }) => userId !== null);
  const all: (false | undefined | [Column, (entry: ListedEntry) => Cell])[] = [
    [{ heading: 'When', sort }, (entry) => <WhenCell entry={entry} site={site} />],
    [{ heading: 'What' }, (entry) => <WhatCell entry={entry} {...layout} />],
    hasMembers &&
      (!of || of === 'partner') && [
        { heading: 'Member', isSecondary: true },
        (entry) => <MemberLink entry={entry} site={site} />,
      ],
    entries.some(({ reference }) => reference !== null) && [
      { heading: 'Receipt', isSecondary: true },
      (entry) => <ReceiptLink entry={entry} site={site} />,
    ],
    entries.some((entry) => originOf(entry).some((name) => name !== null)) && [
      { heading: entries.some(({ branch }) => branch !== null) ? 'Branch' : 'Cashier', isSecondary: true },
      (entry) => <PlaceCell names={originOf(entry)} />,
    ],
    [{ heading: 'Sparks', isFigure: true }, ({ amount }) => <Amount of={amount} />],
    hasShare && [{ heading: 'In this line', isFigure: true }, line.sparksOf],
    hasMembers &&
      site.partnerUrl && [
        { heading: 'Balance', isFigure: true, isSecondary: true },
        ({ userId, balanceAfter }) => userId && balanceAfter,
      ],
  ];
  const columns = all.filter((column) => !!column);
  return {
    head: columns.map(([column]) => column),
    rows: entries.map((entry) => columns.map(([, cellOf]) => cellOf(entry))),
  };
}

interface CellProps {
  entry: ListedEntry;
  site: TransactionSite;
}

export const transactionUrl = ({ path }: TransactionSite, { id }: { id: string }): string => `${path}/${id}`;

/** A phone has no room for the columns of the receipt and its branch, so there they stand under the time. */
function WhenCell({ entry, site }: CellProps): VNode {
  return (
    <div class="recorded">
      <When at={entry.createdAt} />
      <ReceiptLink entry={entry} site={site} />
      {entry.branchName && <small>{truncate(entry.branchName, 40)}</small>}
    </div>
  );
}

const originOf = ({ branchName, tillName, cashier }: ListedEntry): (string | null)[] => [branchName, tillName, cashier];

function WhatCell({ entry, site, of }: CellProps & TableLayout): VNode {
  const { original, partnerName, userId } = entry;
  const [headline, programme] = [headlineOf(entry), useBrand().name];
  // Between a member and a partner, the sign tells an earn from a spend.
  const isKindClear = headline === entryLabel(entry) || original !== null || (partnerName !== null && userId !== null);
  const details = [!isKindClear && entryLabel(entry), (!of || of === 'member') && (partnerName ?? programme)].filter(
    Boolean,
  );
  return (
    <div class="what">
      <a href={transactionUrl(site, entry)}>{headline}</a> <CorrectedBadge entry={entry} />
      <small>
        {details.join(' · ')}
        {original && details.length > 0 && ' · '}
        {original && `${relationOf(entry, original)} `}
        {original && <a href={transactionUrl(site, original)}>{nameInSentence(original)}</a>}
      </small>
    </div>
  );
}

export function CorrectedBadge({ entry }: { entry: ListedEntry }): VNode | null {
  const label = correctedLabel(entry);
  return label ? <Badge>{label}</Badge> : null;
}

function ReceiptLink({ entry, site }: CellProps): VNode | null {
  if (!entry.reference?.trim()) return null;
  return (
    <a class="receipt" href={transactionUrl(site, entry)}>
      {truncate(entry.reference, 40)}
    </a>
  );
}

function MemberLink({ entry: { userId, memberName }, site }: CellProps): VNode | null {
  if (userId === null) return null;
  return (
    <a class="named" href={site.memberUrl(userId)}>
      <span>{site.partnerUrl ? truncate(memberName ?? ERASED_MEMBER, 40) : shortId(userId)}</span>
    </a>
  );
}
