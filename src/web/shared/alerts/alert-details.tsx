import type { ComponentChildren, VNode } from 'preact';
import { explainFinding, type AlertView } from '../../../modules/alerts/alert.js';
import { ALERT_RULES } from '../../../modules/alerts/rules/index.js';
import type { EntryPage } from '../../../modules/ledger/list/entry-list.service.js';
import { truncate } from '../../../platform/format.js';
import { translate } from '../../../platform/i18n/translate.js';
import { Card, FactList, Rows, type Facts, type Row } from '../../../ui/components.js';
import { Tiles, When } from '../../../ui/figures.js';
import { Icon } from '../../../ui/icon.js';
import { Listing } from '../../../ui/listing.js';
import { urlWith } from '../../../ui/url.js';
import { transactionTable } from '../transactions/transaction-table.js';
import type { AlertSite } from './alert-site.js';
import { transactionsOf } from './alert-transactions.js';
import { outcomeWords, tilesOf } from './alert-words.js';

export const TRANSACTIONS_SHOWN = '10';

interface Props {
  alert: AlertView;
  site: AlertSite;
  /** The newest of its transactions. */
  recent: EntryPage;
  /** What the reader can do about it. */
  steps: Row[];
  /** The member's, which a partner may not see. */
  balance?: number;
  resolvedBy?: ComponentChildren;
}

export function AlertDetails({ alert, site, recent, steps, balance, resolvedBy }: Props): VNode {
  const listUrl = (filters: object): string => urlWith(site.transactions.path, filters);
  const floodMembers = alert.findings.flatMap(({ userIds = [] }) => userIds);
  const findings = alert.findings.map((finding): Row => ({
    icon: 'TriangleAlert',
    tone: alert.status === 'open' ? 'bad' : 'plain',
    title: ALERT_RULES[finding.kind].title,
    detail: translate(explainFinding(finding)),
    end: <Icon name="ChevronRight" />,
    href: listUrl(transactionsOf(alert, [finding])),
  }));
  return (
    <div class="columns tall-side">
      <div>
        <Tiles
          tiles={[
            ...tilesOf(alert),
            ...(balance === undefined ? [] : [{ label: 'Their balance now', figure: balance }]),
          ]}
        />
        <Card title="Why it was raised">
          <Rows rows={findings} />
        </Card>
        {floodMembers.length > 0 && (
          <Card title="Some of its members">
            <ul class="alert-members">
              {floodMembers.map((id) => (
                <li>
                  <a href={listUrl({ ...transactionsOf(alert), member: id })}>{truncate(site.memberName(id), 40)}</a>
                </li>
              ))}
            </ul>
          </Card>
        )}
      </div>
      <div>
        {alert.resolvedAt && (
          <Card title="Resolved">
            <FactList
              of={{
                Outcome: alert.outcome && outcomeWords(alert.outcome),
                When: <When at={alert.resolvedAt} />,
                By: resolvedBy,
                Note: alert.note,
              }}
            />
          </Card>
        )}
        <Card title="Details">
          <FactList of={factsOf(alert, site, recent)} />
        </Card>
        {steps.length > 0 && (
          <Card title="What you can do">
            <Rows rows={steps} />
          </Card>
        )}
      </div>
      <Listing
        label={recent.next ? 'Latest transactions' : 'Transactions'}
        headingEnd={<a href={listUrl(transactionsOf(alert))}>All its transactions</a>}
        {...transactionTable(recent.transactions, { site: site.transactions, of: sharedBy(alert, site) })}
        empty={{ icon: 'ArrowLeftRight', title: 'None to show' }}
      />
    </div>
  );
}

function sharedBy({ userId }: AlertView, site: AlertSite): 'member' | 'partner' | undefined {
  if (!site.transactions.partnerUrl) return 'partner';
  return userId === null ? undefined : 'member';
}

function factsOf(alert: AlertView, site: AlertSite, recent: EntryPage): Facts {
  const { userId, clientId, tillId, cashier } = alert;
  const { path, memberUrl, partnerUrl } = site.transactions;
  const branch = tillId && recent.transactions.find((entry) => entry.tillId === tillId)?.branchName;
  return {
    Member: userId && <a href={memberUrl(userId)}>{site.memberName(userId)}</a>,
    Partner: clientId && partnerUrl && <a href={partnerUrl(clientId)}>{alert.partnerName}</a>,
    Branch: branch,
    Till: clientId && tillId && <a href={site.tillUrl(clientId, tillId)}>{alert.tillName}</a>,
    Cashier: cashier && <a href={urlWith(path, { partner: partnerUrl && clientId, cashier })}>{cashier}</a>,
    From: <When at={alert.from} />,
    To: <When at={alert.to} />,
    Raised: <When at={alert.raisedAt} />,
  };
}
