import type { ComponentChildren, VNode } from 'preact';
import type { Member } from '../members/member.entity.js';
import { Form, Page, type FormTarget } from '../platform/pages/components.js';
import { DASHBOARD_PATH, SIGN_IN_PATH } from '../sign-in/flow.js';

export const PATHS = {
  rewards: '/rewards',
  allPartners: '/partners',
  overview: DASHBOARD_PATH,
  partners: `${DASHBOARD_PATH}/partners`,
  profile: `${DASHBOARD_PATH}/profile`,
  contact: `${DASHBOARD_PATH}/contact`,
  account: `${DASHBOARD_PATH}/account`,
  merge: `${DASHBOARD_PATH}/merge`,
  close: `${DASHBOARD_PATH}/close`,
  apps: '/apps',
  json: `${DASHBOARD_PATH}/data.json`,
  csv: `${DASHBOARD_PATH}/data.csv`,
} as const;

const TABS = { overview: 'Sparks', partners: 'Partners', profile: 'Profile', account: 'Account' };

/** What every page of the dashboard knows. */
export interface Viewer {
  member: Member;
  timeZone: string;
  /** A form that posts to this path. */
  formTo: (path: string, hidden?: Record<string, string>) => FormTarget;
}

interface SiteProps {
  title: string;
  isSignedIn: boolean;
  at?: string;
  footer?: ComponentChildren;
  children: ComponentChildren;
}

export function NavLink({ href, at, children }: { href: string; at: string | undefined; children: string }): VNode {
  return (
    <a href={href} aria-current={href === at ? 'page' : undefined}>
      {children}
    </a>
  );
}

export function SitePage({ title, isSignedIn, at, footer, children }: SiteProps): VNode {
  const nav = (
    <nav aria-label="Site">
      <NavLink href={PATHS.rewards} at={at}>
        Rewards
      </NavLink>
      <NavLink href={isSignedIn ? PATHS.overview : SIGN_IN_PATH} at={at}>
        {isSignedIn ? 'My Sparks' : 'Sign in'}
      </NavLink>
    </nav>
  );
  return (
    <Page
      title={title}
      nav={nav}
      footer={
        <>
          {footer}
          <a href={PATHS.apps}>For partners and developers</a>
        </>
      }
    >
      {children}
    </Page>
  );
}

export function DashboardPage(props: {
  viewer: Viewer;
  tab: keyof typeof TABS;
  title: string;
  children: ComponentChildren;
}): VNode {
  const { viewer, tab, title, children } = props;
  const footer = (
    <Form {...viewer.formTo(PATHS.account)}>
      You are signed in as {viewer.member.phone ?? viewer.member.email}.{' '}
      <button class="link" name="action" value="sign-out">
        Sign out
      </button>
      {viewer.member.staffRole && (
        <>
          {' '}
          · <a href="/admin">Console</a>
        </>
      )}
    </Form>
  );
  return (
    <SitePage title={title} at={PATHS.overview} footer={footer} isSignedIn>
      <nav class="tabs" aria-label="Dashboard">
        {Object.entries(TABS).map(([name, label]) => (
          <NavLink href={PATHS[name as keyof typeof TABS]} at={PATHS[tab]}>
            {label}
          </NavLink>
        ))}
      </nav>
      {children}
    </SitePage>
  );
}
