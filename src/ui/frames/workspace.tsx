import type { ComponentChildren, VNode } from 'preact';
import { formatNumber } from '../../platform/format.js';
import { Badge } from '../badges.js';
import { DoneNotice } from '../done-notice.js';
import { Icon, type IconName } from '../icon.js';
import { SearchBox, type Link } from '../navigation.js';
import { usePageSetting } from '../page-context.js';
import { BrandLink, Document } from './document.js';
import { Footer } from './footer.js';

export interface SidebarLink extends Link {
  icon: IconName;
  /** How many things wait there. */
  count?: number;
}

export interface SidebarGroup {
  heading?: string;
  links: SidebarLink[];
}

export interface WorkspaceProps {
  title: string;
  home: string;
  groups: SidebarGroup[];
  /** The address of the sidebar's current link. */
  at?: string;
  search?: { action: string; label: string; q?: string };
  /** The far end of the top bar, such as the account's menu. */
  end?: ComponentChildren;
  children: ComponentChildren;
}

/** The console, the portal and the API reference. On a phone the sidebar is a popover, which needs no script. */
export function WorkspaceFrame({ title, home, groups, at, search, end, children }: WorkspaceProps): VNode {
  const { isSandbox } = usePageSetting();
  return (
    <Document title={title} frame="workspace">
      <a class="skip" href="#main">
        Skip to the page
      </a>
      <nav class="sidebar" id="sidebar" popover="auto" aria-label="Main">
        <BrandLink href={home} />
        {groups.map((group) => group.links.length > 0 && <Group {...group} at={at} />)}
      </nav>
      <header class="top-bar">
        <button class="open-sidebar" popoverTarget="sidebar" aria-label="Menu">
          <Icon name="Menu" />
        </button>
        {search && (
          <form action={search.action} role="search" aria-label="Everything">
            <SearchBox label={search.label} value={search.q} />
          </form>
        )}
        <div class="end">
          {isSandbox && <Badge tone="warn">Sandbox</Badge>}
          {end}
        </div>
      </header>
      <main id="main" tabIndex={-1}>
        {children}
      </main>
      <Footer />
    </Document>
  );
}

function Group({ heading, links, at }: SidebarGroup & { at: string | undefined }): VNode {
  return (
    <>
      {heading && <p>{heading}</p>}
      <ul>
        {links.map(({ href, label, icon, count = 0 }) => (
          <li>
            <a href={href} aria-current={href === at ? 'page' : undefined}>
              <Icon name={icon} />
              {label}
              {count > 0 && <Badge tone="warn">{formatNumber(count)}</Badge>}
            </a>
          </li>
        ))}
      </ul>
    </>
  );
}

export interface PageHeadProps {
  title: string;
  /** The pages above this one. */
  crumbs?: Link[];
  badges?: ComponentChildren;
  /** One main button, with the rest in a menu. */
  actions?: ComponentChildren;
  intro?: ComponentChildren;
}

export function PageHead({ title, crumbs = [], badges, actions, intro }: PageHeadProps): VNode {
  return (
    <>
      {crumbs.length > 0 && (
        <nav class="crumbs" aria-label="Breadcrumbs">
          {crumbs.map(({ href, label }) => (
            <>
              <a href={href}>{label}</a>
              <span aria-hidden="true">›</span>
            </>
          ))}
          <span aria-current="page">{title}</span>
        </nav>
      )}
      <div class="page-head">
        <h1>{title}</h1>
        {badges}
        {actions && <div class="actions">{actions}</div>}
      </div>
      {intro && <p class="intro">{intro}</p>}
      <DoneNotice />
    </>
  );
}
