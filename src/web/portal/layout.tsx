import type { ComponentChildren, VNode } from 'preact';
import type { MemberActor } from '../../modules/members/member-actor.js';
import type { Partner } from '../../modules/partners/partner.entity.js';
import { Notice } from '../../ui/components.js';
import { PageHead, WorkspaceFrame, type PageHeadProps, type SidebarLink } from '../../ui/frames/workspace.js';
import type { IconName } from '../../ui/icon.js';
import type { Link } from '../../ui/navigation.js';
import { AccountMenu } from '../shared/account-menu.js';
import { PATHS } from '../shared/paths.js';
import { isShopList, SHOP_LISTS, ShopTabs, type ShopList } from '../shared/shops/shop-tabs.js';
import type { Viewer } from '../shared/viewers.service.js';

const TABS = {
  '': ['Overview', 'LayoutDashboard'],
  insights: ['Insights', 'ChartColumn'],
  transactions: ['Transactions', 'ArrowLeftRight'],
  earning: ['Earning', 'Coins'],
  imports: ['Imports', 'Upload'],
  rewards: ['Rewards', 'Gift'],
  vouchers: ['Vouchers', 'Ticket'],
  statements: ['Statements', 'Landmark'],
  branches: ['Shops', 'Store'],
  alerts: ['Alerts', 'TriangleAlert'],
  start: ['Get started', 'ListChecks', 'Developers'],
  credentials: ['Credentials', 'KeyRound', 'Developers'],
  webhook: ['Webhook', 'Webhook', 'Developers'],
  settings: ['Settings', 'Settings', 'Manage'],
  owners: ['Owners', 'Users', 'Manage'],
} satisfies Record<string, [label: string, icon: IconName, heading?: string]>;
export type AppTab = keyof typeof TABS | ShopList;

const ALL_APPS = { href: PATHS.apps, label: 'Your apps', icon: 'LayoutGrid' } as const;
const REFERENCE = { href: PATHS.docs, label: 'API reference', icon: 'BookOpen' } as const;

/** An owner, with how many of the app's alerts are open. */
type AppViewer = Viewer & { openAlerts?: number };

/** What every page of an app knows. */
export interface PortalContext {
  actor: MemberActor;
  viewer: AppViewer;
  app: Partner;
}

export const appRoute = (tab: AppTab | 'archive' | 'devices' | 'leak'): string => `${PATHS.apps}/:clientId/${tab}`;
export const appPath = (
  { clientId }: Partner,
  tab: AppTab | 'archive' | 'devices' | 'leak' = '',
  ...parts: string[]
): string => [PATHS.apps, ...[clientId, tab, ...parts].filter(Boolean).map(encodeURIComponent)].join('/');

interface PortalProps extends PageHeadProps {
  viewer: AppViewer;
  children: ComponentChildren;
}

/** A page of the portal that is about no one app. */
export function PortalPage({ viewer, children, ...head }: PortalProps): VNode {
  return (
    <WorkspaceFrame
      title={head.title}
      home={PATHS.apps}
      groups={[{ links: [ALL_APPS] }, { heading: 'Developers', links: [REFERENCE] }]}
      at={PATHS.apps}
      end={<AccountMenu viewer={viewer} />}
    >
      <PageHead crumbs={head.title === ALL_APPS.label ? [] : [ALL_APPS]} {...head} />
      {children}
    </WorkspaceFrame>
  );
}

/** A tab's page takes the tab's title. A page with a title of its own stands under the tab. */
export function AppPage(props: Omit<PortalProps, 'title'> & { app: Partner; tab: AppTab; title?: string }): VNode {
  const { viewer, app, tab, title, children, ...head } = props;
  const crumbs: Link[] = [ALL_APPS, { href: appPath(app), label: app.name }];
  const section = isShopList(tab) ? 'branches' : tab;
  const isTab = title === undefined || title === TABS[section][0];
  if (tab)
    crumbs.push({ href: appPath(app, tab), label: isShopList(tab) && !isTab ? SHOP_LISTS[tab] : TABS[section][0] });
  const heading = (isTab ? crumbs.pop()?.label : title) ?? app.name;
  const groups = [
    { links: [ALL_APPS] },
    { heading: app.name, links: linksUnder(app, undefined, viewer.openAlerts) },
    { heading: 'Developers', links: [...linksUnder(app, 'Developers'), REFERENCE] },
    { heading: 'Manage', links: linksUnder(app, 'Manage') },
  ];
  return (
    <WorkspaceFrame
      title={heading === app.name ? heading : `${isTab && isShopList(tab) ? SHOP_LISTS[tab] : heading}: ${app.name}`}
      home={PATHS.apps}
      groups={groups}
      at={appPath(app, section)}
      search={{ action: appPath(app, 'transactions'), label: 'Receipt or ID' }}
      end={<AccountMenu viewer={viewer} />}
    >
      <PageHead title={heading} crumbs={crumbs} {...head} />
      {!app.isActive && isTab && <InactiveNotice app={app} />}
      {isTab && isShopList(tab) && <ShopTabs base={appPath(app)} at={tab} />}
      {children}
    </WorkspaceFrame>
  );
}

function linksUnder(app: Partner, group: string | undefined, openAlerts = 0): SidebarLink[] {
  return Object.entries(TABS).flatMap(([tab, [label, icon, heading]]) =>
    heading === group
      ? [{ href: appPath(app, tab as AppTab), label, icon, count: tab === 'alerts' ? openAlerts : 0 }]
      : [],
  );
}

function InactiveNotice({ app }: { app: Partner }): VNode {
  return app.archivedAt ? (
    <Notice isWarning>
      This app is archived, so its secrets and tokens do not work. <a href={appPath(app, 'archive')}>Restore it</a>
    </Notice>
  ) : (
    <Notice isWarning>
      The operator has switched this app off, so its secrets and tokens do not work. Ask them to switch it on.
    </Notice>
  );
}
