import type { VNode } from 'preact';
import { explainFinding, type AlertView, type FindingView } from '../../../modules/alerts/alert.js';
import type { AlertsQuery } from '../../../modules/alerts/alerts.input.js';
import type { AlertPage } from '../../../modules/alerts/alerts.service.js';
import { ALERT_KINDS, ALERT_RULES } from '../../../modules/alerts/rules/index.js';
import { pluralise, truncate } from '../../../platform/format.js';
import { translate } from '../../../platform/i18n/translate.js';
import { StatusBadge } from '../../../ui/badges.js';
import { When } from '../../../ui/figures.js';
import { Listing, type Filter } from '../../../ui/listing.js';
import { Tabs, type Link } from '../../../ui/navigation.js';
import { KeysetPager } from '../../../ui/pager.js';
import { urlWith } from '../../../ui/url.js';
import { PlaceCell } from '../cells.js';
import type { AlertSite } from './alert-site.js';
import { statusOf } from './alert-words.js';

/** Pages show the open alerts unless they are asked for the resolved. */
export const openByDefault = (query: AlertsQuery): AlertsQuery => ({ ...query, status: query.status || 'open' });

export function AlertTabs(props: { path: string; query?: AlertsQuery; more?: Link[]; at?: string }): VNode {
  const { path, query: { status, kind, clientId, userId, tillId } = {}, more = [] } = props;
  const urlOf = (shown?: string): string => urlWith(path, { status: shown, kind, clientId, userId, tillId });
  const [open, resolved] = [urlOf(), urlOf('resolved')];
  const links = [{ href: open, label: 'Open' }, { href: resolved, label: 'Resolved' }, ...more];
  return <Tabs label="Alerts" links={links} at={props.at ?? (status === 'resolved' ? resolved : open)} />;
}

interface ListingProps {
  page: AlertPage;
  query: AlertsQuery;
  site: AlertSite;
  /** A partner's own list has none. */
  partnerFilter?: Filter;
}

export function AlertListing({ page, query: given, site, partnerFilter }: ListingProps): VNode {
  const { kind, clientId, userId, tillId, limit } = given;
  const [path, isResolved] = [site.path, given.status === 'resolved'];
  const query = { status: isResolved ? 'resolved' : undefined, kind, clientId, userId, tillId, limit };
  const kinds = ALERT_KINDS.filter((each) => partnerFilter ?? ALERT_RULES[each].isForPartner);
  const tillName = page.alerts.find((alert) => alert.tillId === tillId)?.tillName ?? 'One till';
  const chosen = (name: string, label: string, value: string, words: string): Filter => ({
    name,
    label,
    any: `Any ${label.toLowerCase()}`,
    options: [[value, truncate(words, 40)]],
  });
  const filters: Filter[] = [
    { name: 'kind', label: 'Kind', any: 'Any kind', options: kinds.map((each) => [each, ALERT_RULES[each].title]) },
    ...(partnerFilter ? [partnerFilter] : []),
    ...(userId ? [chosen('userId', 'Member', userId, site.memberName(userId))] : []),
    ...(tillId ? [chosen('tillId', 'Till', tillId, tillName)] : []),
  ];
  return (
    <Listing
      label="Alerts"
      toolbar={{ path, query, filters, exportPath: `${path}/export` }}
      head={[
        'Alert',
        { heading: 'Member', isSecondary: true },
        { heading: 'Where', isSecondary: true },
        { heading: 'Raised', isSecondary: true },
        ...(isResolved ? ['Outcome'] : []),
      ]}
      rows={page.alerts.map((alert) => [
        <TitleCell {...{ alert, site }} hasPartner={!!partnerFilter} />,
        alert.userId && (
          <a class="named" href={site.transactions.memberUrl(alert.userId)}>
            <span>{truncate(site.memberName(alert.userId), 40)}</span>
          </a>
        ),
        <PlaceCell names={[partnerFilter ? alert.partnerName : null, alert.tillName, alert.cashier]} />,
        <When at={alert.raisedAt} />,
        ...(isResolved ? [<StatusBadge of={statusOf(alert)} />] : []),
      ])}
      empty={
        isResolved
          ? { icon: 'Archive', title: 'No alert has been resolved yet' }
          : {
              icon: 'ShieldCheck',
              title: 'No open alerts',
              children: 'Transactions are checked for signs of fraud as they are recorded. What is found appears here.',
            }
      }
    >
      <KeysetPager path={path} query={query} page={page} />
    </Listing>
  );
}

function TitleCell({ alert, site, hasPartner }: { alert: AlertView; site: AlertSite; hasPartner: boolean }): VNode {
  const about = [alert.userId && site.memberName(alert.userId), hasPartner ? alert.partnerName : alert.tillName];
  const [first, ...others] = alert.findings as [FindingView, ...FindingView[]];
  return (
    <div class="alert-title">
      <a href={`${site.path}/${alert.id}`}>{alert.title}</a>
      <small>
        {translate(explainFinding(first))}
        {others.length > 0 && ` And ${pluralise(others.length, 'more sign')}.`}
      </small>
      <small class="narrow-only">
        {about.map((words) => words && `${truncate(words, 40)} · `)}
        <When at={alert.raisedAt} />
      </small>
    </div>
  );
}
