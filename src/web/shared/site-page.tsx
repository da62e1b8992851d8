import type { ComponentChildren, VNode } from 'preact';
import { SIGN_IN_PATH } from '../../modules/auth/sign-in/flow.js';
import { Page } from '../../ui/components.js';
import { PATHS } from './paths.js';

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
