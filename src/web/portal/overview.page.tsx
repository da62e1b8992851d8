import type { VNode } from 'preact';
import type { AppOverview } from '../../modules/apps/app-reports.service.js';
import type { ListedEntry } from '../../modules/ledger/list/listed-entry.js';
import { pluralise } from '../../platform/format.js';
import { Notice } from '../../ui/components.js';
import { DateRange } from '../../ui/date-range.js';
import { Tiles } from '../../ui/figures.js';
import { Listing } from '../../ui/listing.js';
import { urlWith } from '../../ui/url.js';
import { OpenAlertsNotice } from '../shared/alerts/open-alerts-notice.js';
import { PartnerBadge } from '../shared/partners/partner-badges.js';
import { FlowChart } from '../shared/reports/flow-chart.js';
import { partnerTiles } from '../shared/reports/partner-tiles.js';
import { transactionTable } from '../shared/transactions/transaction-table.js';
import { ApprovalNotice } from './approval-notice.js';
import { BudgetCard } from './budget-card.js';
import { AppPage, appPath, type PortalContext } from './layout.js';
import { siteOf } from './transactions.page.js';

export function OverviewPage({
  app,
  viewer,
  overview,
  recent,
}: PortalContext & { overview: AppOverview; recent: ListedEntry[] }): VNode {
  const { figures, forecast, failingDeliveries } = overview;
  const dates = (
    <form action={appPath(app)} aria-label="Dates">
      <DateRange days={figures} urlOf={(days) => urlWith(appPath(app), days)} />
    </form>
  );
  return (
    <AppPage viewer={viewer} app={app} tab="" badges={<PartnerBadge partner={app} />} actions={dates}>
      <ApprovalNotice app={app} />
      <OpenAlertsNotice count={viewer.openAlerts ?? 0} about="your earns" href={appPath(app, 'alerts')} />
      {failingDeliveries > 0 && (
        <Notice isWarning>
          Your webhook has not accepted {pluralise(failingDeliveries, 'event')}.{' '}
          <a href={appPath(app, 'webhook')}>See why</a>
        </Notice>
      )}
      <Tiles tiles={partnerTiles(figures, forecast)} />
      <div class="columns level">
        <FlowChart figures={figures} />
        <BudgetCard app={app} forecast={forecast} />
      </div>
      <Listing
        label="Recent transactions"
        headingEnd={<a href={appPath(app, 'transactions')}>All transactions</a>}
        {...transactionTable(recent, { site: siteOf(app), of: 'partner' })}
        empty={{ icon: 'ArrowLeftRight', title: 'No transactions yet' }}
      />
    </AppPage>
  );
}
