import type { VNode } from 'preact';
import type { ClaimsQuery } from '../../../modules/claims/claims.input.js';
import type { ClaimPage } from '../../../modules/claims/claims.service.js';
import type { RefusedEarnView } from '../../../modules/refused-earns/refused-earn.view.js';
import type { KeysetPage } from '../../../platform/database/keyset.js';
import { Listing, statusFilter } from '../../../ui/listing.js';
import { KeysetPager } from '../../../ui/pager.js';
import { urlWith } from '../../../ui/url.js';
import { ConsolePage, type ConsoleContext } from '../layout.js';
import { partnerFilter, type PartnerChoice } from '../partners/partner-choices.js';
import { ALL_CLAIMS, CLAIM_BADGES, CLAIMS, claimTable, MissingSparksTabs, REFUSED_EARNS } from './claim-parts.js';
import { refusedTable } from './refused-parts.js';

const TITLE = 'Missing Sparks';
const REFUSED_HINT = 'An earn or a purchase that is refused, and that has a receipt number, is kept here for 90 days.';

export interface ListQuery {
  q?: string;
  partner?: string;
  member?: string;
  status?: ClaimsQuery['status'];
}

interface ListProps {
  context: ConsoleContext;
  query: ListQuery;
  partners: PartnerChoice[];
}

export function ClaimsPage(props: ListProps & { page: ClaimPage; isQueue: boolean }): VNode {
  const { context, query, partners, page, isQueue } = props;
  const path = isQueue ? CLAIMS : ALL_CLAIMS;
  const filters = [partnerFilter(partners), ...(isQueue ? [] : [statusFilter(CLAIM_BADGES)])];
  return (
    <ConsolePage context={context} tab="claims" title={TITLE}>
      <MissingSparksTabs at={path} />
      <Listing
        label="Reports"
        {...claimTable(page.claims)}
        toolbar={{ path, query: { ...query }, search: 'Receipt number', filters }}
        empty={{
          icon: 'CircleCheck',
          title: isQueue ? 'No report waits' : 'No reports yet',
          children: 'Members report a receipt from their own pages. If one calls instead, look for its refused earn.',
          next: { href: REFUSED_EARNS, label: 'Find a refused earn' },
        }}
      >
        <KeysetPager {...{ path, query, page }} />
      </Listing>
    </ConsolePage>
  );
}

export function RefusedEarnsPage({
  context,
  query,
  partners,
  page,
}: ListProps & { page: KeysetPage<RefusedEarnView> }): VNode {
  const path = REFUSED_EARNS;
  return (
    <ConsolePage context={context} tab="claims" title={TITLE}>
      <MissingSparksTabs at={path} />
      <Listing
        label="Refused earns"
        {...refusedTable(page.rows)}
        toolbar={{ path, query: { ...query }, search: 'Receipt, phone or card', filters: [partnerFilter(partners)] }}
        empty={{ icon: 'CircleCheck', title: 'Nothing has been refused', children: REFUSED_HINT }}
      >
        <KeysetPager {...{ path, query, page }} />
      </Listing>
    </ConsolePage>
  );
}

/** A tab of a member's page. */
export function MemberMissingSparks(props: {
  member: string;
  claims: ClaimPage;
  refused: KeysetPage<RefusedEarnView>;
}): VNode {
  const { member, claims, refused } = props;
  return (
    <>
      <Listing
        label="Refused earns"
        headingEnd={refused.next ? <a href={urlWith(REFUSED_EARNS, { member, after: refused.next })}>Older</a> : null}
        {...refusedTable(refused.rows, { hasMembers: false })}
        empty={{ icon: 'CircleCheck', title: 'None of theirs was refused', children: REFUSED_HINT }}
      />
      <Listing
        label="Their reports"
        headingEnd={claims.next ? <a href={urlWith(ALL_CLAIMS, { member, after: claims.next })}>Older</a> : null}
        {...claimTable(claims.claims, { hasMembers: false })}
        empty={{ icon: 'ReceiptText', title: 'They have reported no receipt' }}
      />
    </>
  );
}
