import type { ComponentChildren, VNode } from 'preact';
import type { Right } from '../../../modules/auth/staff/rights.js';
import { reviewTagOf } from '../../../modules/partners/partner.entity.js';
import type { PartnerView } from '../../../modules/partners/partner.view.js';
import { Notice } from '../../../ui/components.js';
import type { PageHeadProps } from '../../../ui/frames/workspace.js';
import { Tabs } from '../../../ui/navigation.js';
import { PartnerBadges } from '../../shared/partners/partner-badges.js';
import { isShopList, ShopTabs, type ShopList } from '../../shared/shops/shop-tabs.js';
import { ConsolePage, consolePath, crumbOf, type ConsoleContext } from '../layout.js';
import { PageActions, type PageAction } from '../page-actions.js';
import { recallUrl } from '../recalls/recall-paths.js';
import type { PartnerChoice } from './partner-choices.js';

const PARTS = {
  '': ['Summary'],
  transactions: ['Transactions'],
  statement: ['Statement', 'books_read'],
  insights: ['Insights', 'metrics_read'],
  earning: ['Earning'],
  rewards: ['Rewards'],
  vouchers: ['Vouchers'],
  branches: ['Shops'],
  owners: ['Owners'],
  deliveries: ['Deliveries'],
  settings: ['Settings'],
  changes: ['Changes', 'events_read'],
} satisfies Record<string, [label: string, right?: Right]>;

export type PartnerPart = keyof typeof PARTS | ShopList;

export interface PartnerProps {
  context: ConsoleContext;
  partner: PartnerView;
}

/** The head and tabs that all of a partner's pages share. */
export function PartnerFrame(props: PartnerProps & { part: PartnerPart; children: ComponentChildren }): VNode {
  const { context, partner, part, children } = props;
  const pathOf = (name: string): string => consolePath('partners', partner.clientId, name);
  const links = Object.entries(PARTS).flatMap(([name, [label, right]]) =>
    !right || context.can(right) ? [{ href: pathOf(name), label }] : [],
  );
  return (
    <ConsolePage
      context={context}
      tab="partners"
      title={partner.name}
      badges={<PartnerBadges partner={partner} />}
      actions={<PageActions context={context} id={partner.clientId} {...actionsFor(props)} />}
    >
      <Banner context={context} partner={partner} />
      <Tabs label="Partner" links={links} at={pathOf(isShopList(part) ? 'branches' : part)} />
      {isShopList(part) && <ShopTabs base={pathOf('')} at={part} look="chips" />}
      {children}
    </ConsolePage>
  );
}

/** A page that stands under one of a partner's lists, such as a till's or a voucher's. */
export function PartnerSubpage(
  props: PageHeadProps & {
    context: ConsoleContext;
    partner: PartnerChoice;
    under: 'Branches' | 'Tills' | 'Earning' | 'Deliveries' | 'Vouchers';
    children: ComponentChildren;
  },
): VNode {
  const { context, partner, under, children, ...head } = props;
  const crumbs = [
    crumbOf('partners'),
    { href: consolePath('partners', partner.clientId), label: partner.name },
    { href: consolePath('partners', partner.clientId, under.toLowerCase()), label: under },
  ];
  return (
    <ConsolePage {...{ context, crumbs }} tab="partners" {...head}>
      {children}
    </ConsolePage>
  );
}

function actionsFor({ context, partner }: PartnerProps): Record<'main' | 'more', PageAction[]> {
  const { clientId, isActive, isReviewed, needsReview, isPublic, archivedAt, budgetRemaining } = partner;
  return {
    main: [
      !isActive && (archivedAt ? ['restore-partner', 'ArchiveRestore'] : ['activate', 'Power']),
      (needsReview || !isReviewed) && ['approve', 'Check', reviewTagOf(partner)],
      ['top-up', 'Plus'],
    ],
    more: [
      needsReview && isReviewed && ['decline-changes', 'X'],
      budgetRemaining > 0 && ['lower-budget', 'Minus'],
      ['set-rate', 'Banknote'],
      ['set-caps', 'Gauge'],
      ['edit-partner', 'Pencil'],
      ['add-owner', 'UserPlus'],
      !isPublic && ['rotate-secret', 'KeyRound'],
      context.can('sparks_write') && [{ href: recallUrl({ clientId }), label: 'Stop and recall' }, 'ShieldAlert'],
      isActive && ['deactivate', 'PowerOff'],
      !archivedAt && ['archive-partner', 'Archive'],
    ],
  };
}

function Banner({ context, partner }: PartnerProps): VNode | null {
  const { clientId, isActive, isReviewed, needsReview } = partner;
  if (!isActive)
    return <Notice isWarning>Its tills and apps are refused, and its rewards are out of the directory.</Notice>;
  if (!needsReview) return null;
  const decline = isReviewed && context.offer('decline-changes', clientId);
  const review = context.offer('approve', clientId, reviewTagOf(partner));
  return (
    <Notice isWarning>
      {isReviewed
        ? 'Its owners have asked for changes, which wait for an administrator.'
        : 'This app is new. It cannot award or spend Sparks until an administrator approves it.'}{' '}
      {review && <a href={review.href}>Review it</a>}
      {decline && (
        <>
          {' '}
          or <a href={decline.href}>decline them</a>
        </>
      )}
    </Notice>
  );
}
