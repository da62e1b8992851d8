import type { VNode } from 'preact';
import { conflictOfInterest } from '../../../modules/approvals/decisions.js';
import type { Phrase } from '../../../modules/audit/phrase.js';
import type { ReversalPage } from '../../../modules/recalls/recall-reversals.service.js';
import type { RecallView } from '../../../modules/recalls/recall.js';
import { formatNumber, pluralise } from '../../../platform/format.js';
import { StatusBadge } from '../../../ui/badges.js';
import { Card, FactList, Notice, Rows, type Row } from '../../../ui/components.js';
import { Tiles, When } from '../../../ui/figures.js';
import { Listing } from '../../../ui/listing.js';
import { Pager } from '../../../ui/pager.js';
import { urlWith } from '../../../ui/url.js';
import { transactionTable } from '../../shared/transactions/transaction-table.js';
import { Mentioned } from '../audit/mentioned.js';
import { ConsolePage, consolePath, type ConsoleContext } from '../layout.js';
import { PageActions, type PageAction } from '../page-actions.js';
import { CONSOLE_SITE } from '../transactions/console-transactions.js';
import { recallUrl } from './recall-paths.js';
import type { RecallPageQuery } from './recall-queries.js';
import { earnFilters, RECALL_BADGES, recallTiles } from './recall-words.js';

export interface NamedRecall extends RecallView {
  member: Phrase | undefined;
  asker: Phrase;
  decider: Phrase | undefined;
}

interface Props extends ReversalPage {
  context: ConsoleContext;
  query: RecallPageQuery;
  recall: NamedRecall;
}

export function RecallPage(props: Props): VNode {
  const { context, recall } = props;
  const { id, status, askedBy } = recall;
  const hasEnded = status === 'done' || status === 'stopped';
  const main: PageAction[] = [
    status === 'pending' && !conflictOfInterest({ status, askedBy }, context.actor) && ['approve-recall', 'Check'],
    status === 'running' && ['stop-recall', 'CircleStop'],
  ];
  const more: PageAction[] = [status === 'pending' && ['decline-recall', 'X']];
  return (
    <ConsolePage
      context={context}
      tab="recalls"
      title={`Recall at ${recall.partnerName}`}
      badges={<StatusBadge of={RECALL_BADGES[status]} />}
      actions={<PageActions {...{ context, id, main, more }} />}
    >
      <StatusNotice {...props} />
      {status !== 'declined' && <Tiles tiles={recallTiles(recall, hasEnded)} />}
      <div class="columns">
        <Reversals {...props} />
        <div class="stack">
          {hasEnded && <NextSteps {...props} />}
          <Details recall={recall} />
        </div>
      </div>
    </ConsolePage>
  );
}

function StatusNotice({ recall, query }: Props): VNode | null {
  const { id, status, expected, progress } = recall;
  const share = `${formatNumber(progress.earns)} of ${pluralise(expected.earns, 'earn')}`;
  if (status === 'pending')
    return <Notice isWarning>Nothing is taken back until another member of staff approves this.</Notice>;
  if (status === 'declined') return <Notice>This was declined, and nothing was taken back.</Notice>;
  if (status === 'stopped') return <Notice isWarning>This was stopped after {share}. Those stay reversed.</Notice>;
  if (status === 'done')
    return recall.sparks === expected.sparks ? null : (
      <Notice>
        Its preview had {pluralise(expected.sparks, 'Spark')}. The difference was reversed or expired in the meantime.
      </Notice>
    );
  const switched = urlWith(consolePath('recalls', id), { ...query, paused: query.paused ? undefined : 'yes' });
  return (
    <section class="card recall-progress">
      <b>{share} taken back</b>
      <progress value={progress.earns} max={Math.max(expected.earns, 1)} aria-label="Earns taken back" />
      <p class="soft">
        The recall carries on if you leave. {query.paused ? 'This page is paused.' : 'This page reloads by itself.'}{' '}
        <a href={switched}>{query.paused ? 'Follow it again' : 'Pause the page'}</a>
      </p>
    </section>
  );
}

function Reversals({ context, recall, query, transactions, pagination }: Props): VNode {
  const path = consolePath('recalls', recall.id);
  const canExport = context.can('books_read') && transactions.length > 0;
  return (
    <Listing
      label="Reversals"
      headingEnd={canExport ? <a href={`${path}/export`}>Export</a> : null}
      {...transactionTable(transactions, { site: CONSOLE_SITE, of: 'partner' })}
      empty={{
        icon: 'Undo2',
        title: 'Nothing has been taken back',
        next: { href: urlWith(CONSOLE_SITE.path, earnFilters(recall)), label: 'See the earns of this period' },
      }}
    >
      <Pager pagination={pagination} urlOf={(page) => urlWith(path, { ...query, page })} />
    </Listing>
  );
}

function NextSteps({ recall, query: { alertId } }: Props): VNode {
  const { clientId, tillId, userId, from, status, uncovered } = recall;
  const rows: (Row | false)[] = [
    {
      icon: 'Undo2',
      title: status === 'stopped' ? 'Recall the rest' : 'Look for later earns',
      detail: 'From the same start until now',
      href: recallUrl({ clientId, tillId, userId, from, alertId }),
    },
    userId !== null && {
      icon: 'User',
      title: 'Look at the member',
      detail: uncovered > 0 ? 'They owe Sparks. See where those went' : 'Suspend them if they took part',
      href: consolePath('members', userId),
    },
    alertId !== undefined && { icon: 'CircleCheck', title: 'Resolve the alert', href: consolePath('alerts', alertId) },
  ];
  return (
    <Card title="What next">
      <Rows rows={rows.filter((row) => row !== false)} />
    </Card>
  );
}

function Details({ recall }: { recall: NamedRecall }): VNode {
  const { clientId, tillId, member, decider, decidedAt, endedAt } = recall;
  return (
    <Card title="Details">
      <FactList
        of={{
          Partner: <a href={consolePath('partners', clientId)}>{recall.partnerName}</a>,
          Till: tillId ? <a href={consolePath('partners', clientId, 'tills', tillId)}>{recall.tillName}</a> : 'Any',
          Member: member ? <Mentioned phrase={member} /> : 'Any',
          From: <When at={recall.from} />,
          Until: <When at={recall.to} />,
          Reason: recall.reason,
          'Asked by': <Mentioned phrase={recall.asker} />,
          Asked: <When at={recall.createdAt} />,
          'Decided by': decider && <Mentioned phrase={decider} />,
          Decided: decidedAt && <When at={decidedAt} />,
          'Why it was declined': recall.declineReason,
          Ended: endedAt && <When at={endedAt} />,
        }}
      />
    </Card>
  );
}
