import type { ComponentChildren, VNode } from 'preact';
import { NavLink, PATHS, SitePage, type Viewer } from '../dashboard/layout.js';
import type { Partner } from '../partners/partner.entity.js';

const TABS = {
  '': 'Overview',
  settings: 'Settings',
  credentials: 'Credentials',
  rewards: 'Rewards',
  webhook: 'Webhook',
  statements: 'Statements',
  owners: 'Owners',
};
export type AppTab = keyof typeof TABS;

/** An owner, at one of their apps. */
export interface Visit {
  viewer: Viewer;
  app: Partner;
}

export const appRoute = (tab: AppTab): string => `${PATHS.apps}/:clientId/${tab}`;
export const appPath = ({ clientId }: Partner, tab: AppTab = ''): string =>
  `${PATHS.apps}/${clientId}${tab && `/${tab}`}`;

export function statusOf({
  isActive,
  isReviewed,
  needsReview,
}: Pick<Partner, 'isActive' | 'isReviewed' | 'needsReview'>): string {
  if (!isActive) return 'Switched off';
  if (!isReviewed) return 'Unreviewed';
  return needsReview ? 'Approved; changes await review' : 'Approved';
}

export function AppPage({ app, tab, children }: { app: Partner; tab: AppTab; children: ComponentChildren }): VNode {
  return (
    <SitePage title={`${TABS[tab]}: ${app.name}`} isSignedIn>
      <a href={PATHS.apps}>Your apps</a>
      <h1>{app.name}</h1>
      <nav class="tabs many" aria-label="App">
        {Object.entries(TABS).map(([name, label]) => (
          <NavLink href={appPath(app, name as AppTab)} at={appPath(app, tab)}>
            {label}
          </NavLink>
        ))}
      </nav>
      <div class="narrow">{children}</div>
    </SitePage>
  );
}
