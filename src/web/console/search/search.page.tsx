import type { VNode } from 'preact';
import { parseCardNumber } from '../../../modules/cards/card-number.js';
import type { ClaimView } from '../../../modules/claims/claim.js';
import type { FoundMember, FoundRecord, SearchResults } from '../../../modules/operator/operator-search.service.js';
import type { EntrylessReceipt } from '../../../modules/purchases/records/entryless-receipts.service.js';
import type { RefusedEarnView } from '../../../modules/refused-earns/refused-earn.view.js';
import { capitalise, formatIdentifier, truncate } from '../../../platform/format.js';
import { Badge, Named } from '../../../ui/badges.js';
import { Card, EmptyState, Rows } from '../../../ui/components.js';
import { Listing } from '../../../ui/listing.js';
import { Table, type Cell, type TableProps } from '../../../ui/table.js';
import { urlWith } from '../../../ui/url.js';
import { PartnerBadge } from '../../shared/partners/partner-badges.js';
import { EntrylessMatches } from '../../shared/purchases/entryless-receipt.js';
import { transactionTable } from '../../shared/transactions/transaction-table.js';
import { claimTable, REFUSED_EARNS } from '../claims/claim-parts.js';
import { refusedTable } from '../claims/refused-parts.js';
import { ConsolePage, consolePath, type ConsoleContext } from '../layout.js';
import { memberTitle } from '../members/member-name.js';
import { CONSOLE_SITE } from '../transactions/console-transactions.js';

const HINT =
  'Type the start of a name, the first or last digits of a phone number, an e-mail address, a card’s number, a whole receipt number, a voucher’s code, a partner or an ID.';

const UNATTACHED = 'No member has this card. To give it to one, open their page and choose “Attach a plastic card”.';

const RECORDS: Record<FoundRecord['kind'], { title: string; urlOf: (record: FoundRecord) => string }> = {
  reward: { title: 'A reward', urlOf: ({ clientId }) => consolePath('partners', clientId ?? '', 'rewards') },
  hold: { title: 'Sparks put on hold', urlOf: ({ userId }) => consolePath('members', userId ?? '') },
  approval: { title: 'A request that waits for approval', urlOf: () => consolePath('approvals') },
  decision: { title: 'A request that was decided', urlOf: () => consolePath('approvals', 'history') },
  delivery: {
    title: 'A webhook delivery',
    urlOf: ({ clientId, id }) => consolePath('partners', clientId ?? '', 'deliveries', id),
  },
  import: { title: 'An import', urlOf: ({ id }) => consolePath('imports', id) },
};

const MAX_REFUSED_SHOWN = 10;

export interface MissingSparks {
  refused: RefusedEarnView[];
  claims: ClaimView[];
}

type Results = SearchResults & MissingSparks & { entryless: EntrylessReceipt[] };

/** The page of each result. */
export function urlsOf({ transactions, entryless, members, partners, records, refused, claims }: Results): string[] {
  return [
    ...[...transactions, ...entryless].map(({ id }) => consolePath('transactions', id)),
    ...members.map(({ id }) => consolePath('members', id)),
    ...partners.map(({ clientId }) => consolePath('partners', clientId)),
    ...refused.map(({ id }) => consolePath('refused-earns', id)),
    ...claims.map(({ id }) => consolePath('claims', id)),
    ...records.map((record) => RECORDS[record.kind].urlOf(record)),
  ];
}

export function SearchPage({ context, q, results }: { context: ConsoleContext; q: string; results: Results }): VNode {
  const { transactions, members, partners, records, hasMore } = results;
  const section = (list: keyof typeof hasMore, table: Omit<TableProps, 'label'>): VNode | false =>
    table.rows.length > 0 && (
      <Listing
        label={capitalise(list)}
        headingEnd={hasMore[list] && <a href={urlWith(consolePath(list), { q })}>More {list}</a>}
        empty={{ icon: 'SearchX', title: 'Nothing matches' }}
        {...table}
      />
    );
  return (
    <ConsolePage context={context} q={q} title={q ? `Results for “${truncate(q, 60)}”` : 'Search'}>
      {urlsOf(results).length === 0 && (
        <section class="card">
          <EmptyState icon={q ? 'SearchX' : 'Search'} title={q ? 'Nothing matches' : 'What are you looking for?'}>
            {parseCardNumber(q) ? UNATTACHED : HINT}
          </EmptyState>
        </section>
      )}
      {section('transactions', transactionTable(transactions, { site: CONSOLE_SITE }))}
      <EntrylessMatches receipts={results.entryless} site={CONSOLE_SITE} />
      {section('partners', {
        head: ['Partner', 'Status'],
        rows: partners.map((partner) => [
          <Named name={partner.name} href={consolePath('partners', partner.clientId)} />,
          <PartnerBadge partner={partner} />,
        ]),
      })}
      {section('members', {
        head: [
          'Member',
          'Phone',
          { heading: 'E-mail address', isSecondary: true },
          { heading: 'Sparks', isFigure: true, isSecondary: true },
        ],
        rows: members.map(memberRow),
      })}
      {results.refused.length > 0 && (
        <Card title="Refused earns" end={<a href={urlWith(REFUSED_EARNS, { q })}>All that match</a>}>
          <Table label="Refused earns" {...refusedTable(results.refused.slice(0, MAX_REFUSED_SHOWN))} />
        </Card>
      )}
      {results.claims.length > 0 && (
        <Card title="Reports to answer">
          <Table label="Reports to answer" {...claimTable(results.claims)} />
        </Card>
      )}
      {records.length > 0 && (
        <Card title="With this ID">
          <Rows
            rows={records.map((record) => {
              const { title, urlOf } = RECORDS[record.kind];
              return { icon: 'Hash', title, href: urlOf(record) };
            })}
          />
        </Card>
      )}
    </ConsolePage>
  );
}

function memberRow(member: FoundMember): Cell[] {
  const { id, status, phone, email, sparksBalance } = member;
  return [
    <>
      <Named name={memberTitle(member)} href={consolePath('members', id)} />{' '}
      {status !== 'active' && <Badge tone="warn">{capitalise(status)}</Badge>}
    </>,
    phone && <span class="nowrap">{formatIdentifier(phone)}</span>,
    email,
    sparksBalance,
  ];
}
