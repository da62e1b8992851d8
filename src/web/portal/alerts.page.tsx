import type { VNode } from 'preact';
import type { AlertView } from '../../modules/alerts/alert.js';
import type { AlertsQuery } from '../../modules/alerts/alerts.input.js';
import type { AlertPage } from '../../modules/alerts/alerts.service.js';
import type { EntryPage } from '../../modules/ledger/list/entry-list.service.js';
import type { Partner } from '../../modules/partners/partner.entity.js';
import { StatusBadge } from '../../ui/badges.js';
import type { Row } from '../../ui/components.js';
import { shortId } from '../../ui/copy.js';
import { urlWith } from '../../ui/url.js';
import { HELP_PATH } from '../../ui/words.js';
import { AlertDetails } from '../shared/alerts/alert-details.js';
import { AlertListing, AlertTabs } from '../shared/alerts/alert-listing.js';
import type { AlertSite } from '../shared/alerts/alert-site.js';
import { statusOf } from '../shared/alerts/alert-words.js';
import { AppPage, appPath, type PortalContext } from './layout.js';
import { siteOf } from './transactions.page.js';

const INTRO =
  "Signs of fraud at your tills, or with your secret. The programme's staff see them too, and resolve them.";

function alertSiteOf(app: Partner): AlertSite {
  return {
    path: appPath(app, 'alerts'),
    transactions: siteOf(app),
    tillUrl: (_, tillId) => appPath(app, 'tills', tillId),
    memberName: shortId,
  };
}

export function AppAlertsPage({
  viewer,
  app,
  page,
  query,
}: PortalContext & { page: AlertPage; query: AlertsQuery }): VNode {
  const site = alertSiteOf(app);
  return (
    <AppPage {...{ viewer, app }} tab="alerts" intro={INTRO}>
      <AlertTabs path={site.path} query={query} />
      <AlertListing {...{ page, query, site }} />
    </AppPage>
  );
}

export function AppAlertPage({
  viewer,
  app,
  alert,
  recent,
}: PortalContext & { alert: AlertView; recent: EntryPage }): VNode {
  return (
    <AppPage {...{ viewer, app }} tab="alerts" title={alert.title} badges={<StatusBadge of={statusOf(alert)} />}>
      <AlertDetails {...{ alert, recent }} site={alertSiteOf(app)} steps={stepsFor(app, alert)} />
    </AppPage>
  );
}

function stepsFor(app: Partner, { status, tillId, cashier }: AlertView): Row[] {
  if (status !== 'open') return [];
  const steps: (Row | false)[] = [
    {
      icon: 'KeyRound',
      title: tillId === null ? 'Stop your secret' : 'Stop the till',
      detail: 'If it may be in the wrong hands.',
      href: urlWith(appPath(app, 'leak'), { tillId }),
    },
    cashier !== null && {
      icon: 'UserX',
      title: 'Check your cashiers',
      detail: 'Change a PIN, or remove a cashier.',
      href: appPath(app, 'cashiers'),
    },
    {
      icon: 'MessageSquare',
      title: "Tell the programme's staff",
      detail: 'They can recall the Sparks, and resolve the alert.',
      href: HELP_PATH,
    },
  ];
  return steps.filter((step) => step !== false);
}
