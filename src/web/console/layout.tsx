import type { ComponentChildren, VNode } from 'preact';
import type { OperatorActor, Right } from '../../modules/auth/staff/rights.js';
import { PageHead, WorkspaceFrame, type PageHeadProps, type SidebarGroup } from '../../ui/frames/workspace.js';
import type { IconName } from '../../ui/icon.js';
import type { Link } from '../../ui/navigation.js';
import { AccountMenu } from '../shared/account-menu.js';
import { PATHS } from '../shared/paths.js';
import type { Viewer } from '../shared/viewers.service.js';

export const CONSOLE = PATHS.console;

const TABS = {
  '': ['Overview', 'LayoutDashboard', 'metrics_read'],
  insights: ['Insights', 'ChartColumn', 'metrics_read'],
  transactions: ['Transactions', 'ArrowLeftRight', 'people_read'],
  members: ['Members', 'Users', 'people_read'],
  cards: ['Cards', 'CreditCard', 'people_read'],
  partners: ['Partners', 'Store', 'organizations_read'],
  rewards: ['Rewards', 'Gift', 'organizations_read'],
  approvals: ['Approvals', 'CircleCheck', 'sparks_write', 'Needs you'],
  alerts: ['Alerts', 'TriangleAlert', 'people_read', 'Needs you'],
  claims: ['Missing Sparks', 'ReceiptText', 'people_read', 'Needs you'],
  finance: ['Finance', 'Landmark', 'books_read', 'Money'],
  recalls: ['Recalls', 'Undo2', 'people_read', 'Money'],
  imports: ['Imports', 'Upload', 'imports_write', 'Money'],
  messages: ['Messages', 'MessageSquare', 'metrics_read', 'Programme'],
  settings: ['Settings', 'Settings', 'policies_read', 'Programme'],
  staff: ['Staff', 'Shield', 'roles_read', 'Programme'],
  audit: ['Audit log', 'ScrollText', 'events_read', 'Programme'],
} satisfies Record<string, [label: string, icon: IconName, right: Right, heading?: string]>;

export type ConsoleTab = keyof typeof TABS;

/** What every page of the console knows. */
export interface ConsoleContext extends Viewer {
  /** How many requests wait for a second person. */
  toApprove: number;
  openAlerts: number;
  /** How many reports of missing receipts wait for an answer. */
  openClaims: number;
  actor: OperatorActor;
  can: (right: Right) => boolean;
  /** The address and title of an action's form, or nothing if this role may not do it. */
  offer: (action: string, id?: string, item?: string) => (Link & { isBad?: boolean }) | undefined;
  /** A link to an action's form, or nothing if this role may not do it. */
  link: (action: string, id?: string, item?: string) => VNode | null;
}

export const consolePath = (...parts: string[]): string =>
  [CONSOLE, ...parts.filter(Boolean).map(encodeURIComponent)].join('/');

export const crumbOf = (tab: ConsoleTab): Link => ({ href: consolePath(tab), label: TABS[tab][0] });

export function ConsolePage(
  props: PageHeadProps & { context: ConsoleContext; tab?: ConsoleTab; q?: string; children: ComponentChildren },
): VNode {
  const { context, tab, q, children, ...head } = props;
  const section = tab === undefined ? undefined : crumbOf(tab);
  const search = { action: consolePath('search'), label: 'Name, phone, card, receipt, ID or partner', q };
  return (
    <WorkspaceFrame
      title={head.title}
      home={CONSOLE}
      groups={sidebarOf(context)}
      at={section?.href}
      search={context.can('people_read') ? search : undefined}
      end={<AccountMenu viewer={context} />}
    >
      <PageHead crumbs={section && head.title !== section.label ? [section] : []} {...head} />
      {children}
    </WorkspaceFrame>
  );
}

function sidebarOf({ can, toApprove, openAlerts, openClaims }: ConsoleContext): SidebarGroup[] {
  const counts: Record<string, number | undefined> = { approvals: toApprove, alerts: openAlerts, claims: openClaims };
  const allowed = Object.entries(TABS).flatMap(([name, [label, icon, right, heading]]) =>
    can(right) ? [{ href: consolePath(name), label, icon, heading, count: counts[name] ?? 0 }] : [],
  );
  return [...new Set(allowed.map(({ heading }) => heading))].map((heading) => ({
    heading,
    links: allowed.filter((link) => link.heading === heading),
  }));
}
