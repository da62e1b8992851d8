import type { VNode } from 'preact';
import type { Month, Transferred } from '../../../modules/ledger/activity.service.js';
import type { Balance } from '../../../modules/ledger/balances.service.js';
import type { TransactionType } from '../../../modules/ledger/entry-kind.js';
import type { HistoryQuery } from '../../../modules/ledger/history.input.js';
import type { PassbookPage } from '../../../modules/ledger/passbook.service.js';
import { cityOfTimeZone } from '../../../modules/programme/calendar.js';
import type { Catalogue } from '../../../modules/rewards/catalogue.js';
import { msg } from '../../../platform/i18n/message.js';
import { useBrand } from '../../../ui/brand.js';
import { EmptyState, Notice } from '../../../ui/components.js';
import { DateField, Select } from '../../../ui/fields.js';
import { Icon } from '../../../ui/icon.js';
import { Tabs } from '../../../ui/navigation.js';
import { Pager } from '../../../ui/pager.js';
import { urlWith } from '../../../ui/url.js';
import { t, Words } from '../../../ui/words.js';
import { PATHS } from '../../shared/paths.js';
import type { Viewer } from '../../shared/viewers.service.js';
import { BelowZeroNote } from '../balance-notes.js';
import { DashboardPage } from '../layout.js';
import { HistoryRows, NoHistory } from './history-rows.js';
import { MonthsCard, TotalsCard } from './summary-cards.js';

const KINDS: TransactionType[] = ['EARN', 'SPEND', 'BONUS', 'REFUND', 'ADJUSTMENT'];

export interface FilteredHistory {
  query: HistoryQuery;
  problems: Record<string, string | undefined>;
  /** Absent when the filters are bad. */
  found: PassbookPage | undefined;
}

interface HistoryProps extends FilteredHistory {
  viewer: Viewer;
  balance: Balance;
  transferred: Transferred;
  months: Month[];
  partners: { clientId: string; name: string }[];
  catalogue: Catalogue;
}

export function HistoryPage(props: HistoryProps): VNode {
  const { viewer, balance, months, query, found } = props;
  const isNew = found?.pagination.total === 0 && !(query.type ?? query.client_id ?? query.from ?? query.to);
  const back = { href: PATHS.overview, label: t('frame.home') };
  return (
    <DashboardPage viewer={viewer} tab="overview" title={t('history.title')} back={back}>
      <div class="heading page-top">
        <h1>{t('history.title')}</h1>
        {!isNew && (
          <a href={PATHS.statementCsv}>
            <Icon name="Download" /> {t('history.download')}
          </a>
        )}
      </div>
      <BelowZeroNote balance={balance} />
      {isNew ? (
        <div class="card">
          <NoHistory />
        </div>
      ) : (
        <>
          <KindChips query={query} />
          <div class="panes wide-first">
            <section class="card lines">
              <Filters {...props} />
              <Lines {...props} />
              <p class="aside">
                <a href={PATHS.claims}>{t('claim.link')}</a>
              </p>
            </section>
            <div>
              <TotalsCard balance={balance} transferred={props.transferred} />
              <MonthsCard months={months} />
            </div>
          </div>
        </>
      )}
    </DashboardPage>
  );
}

function KindChips({ query }: { query: HistoryQuery }): VNode {
  const urlOf = (type?: string): string => urlWith(PATHS.history, { ...query, type, page: undefined });
  // The chosen one comes first, where a phone shows it without scrolling.
  const kinds = KINDS.toSorted((a, b) => Number(b === query.type) - Number(a === query.type));
  const links = [
    { href: urlOf(), label: t('history.all') },
    ...kinds.map((type) => ({ href: urlOf(type), label: t(`historyKind.${type}`) })),
  ];
  return <Tabs look="chips" label={t('history.kinds')} links={links} at={urlOf(query.type)} />;
}

function Filters({ query, problems, partners }: HistoryProps): VNode {
  const options = partners.map(({ clientId, name }): [string, string] => [clientId, name]);
  return (
    <details open={Boolean(query.client_id ?? query.from ?? query.to)}>
      <summary>{t('history.filter')}</summary>
      <form class="history-filters" action={PATHS.history}>
        {query.type && !problems.type && <input type="hidden" name="type" value={query.type} />}
        <Select
          name="client_id"
          label={t('history.partner')}
          value={query.client_id}
          problem={problems.client_id}
          options={[['', t('history.allPartners')], ...options]}
        />
        <DateField name="from" label={t('history.from')} value={query.from} problem={problems.from} />
        <DateField name="to" label={t('history.to')} value={query.to} problem={problems.to} />
        <button class="button">{t('history.show')}</button>
      </form>
    </details>
  );
}

function Lines({ query, found, catalogue }: HistoryProps): VNode {
  const city = cityOfTimeZone(useBrand().timeZone);
  if (!found) {
    return (
      <Notice isBad>
        <Words of={msg('history.badFilters')} links={{ all: PATHS.history }} />
      </Notice>
    );
  }
  if (found.pagination.total === 0) {
    const next = { href: PATHS.history, label: t('history.showAll') };
    return <EmptyState icon="Search" title={t('history.noMatch')} next={next} />;
  }
  return (
    <>
      <HistoryRows lines={found.lines} catalogue={catalogue} isFull />
      <Pager pagination={found.pagination} urlOf={(page) => urlWith(PATHS.history, { ...query, page })} />
      <p class="aside soft">
        {found.hasMergedAccounts && `${t('history.merged')} `}
        <Words of={msg('history.footnote', { city })} />
      </p>
    </>
  );
}
