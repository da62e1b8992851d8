import type { ComponentChildren, VNode } from 'preact';
import type { MemberActor } from '../../modules/members/member-actor.js';
import type { Partner } from '../../modules/partners/partner.entity.js';
import { PATHS } from '../shared/paths.js';
import { SitePage, NavLink } from '../shared/site-page.js';
import type { Viewer } from '../shared/viewers.service.js';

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

/** What every page of an app knows. */
export interface PortalContext {
  actor: MemberActor;
  viewer: Viewer;
  app: Partner;
}

export const appRoute = (tab: AppTab): string => `${PATHS.apps}/:clientId/${tab}`;
export const appPath = ({ clientId }: Partner, tab: AppTab = ''): string =>
  `${PATHS.apps}/${clientId}${tab && `/${tab}`}`;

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
