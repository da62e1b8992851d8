import type { VNode } from 'preact';
import { TRANSACTION_TYPES } from '../../../modules/ledger/entry-kind.js';
import type { HistoryQuery } from '../../../modules/ledger/history.input.js';
import type { HistoryPage } from '../../../modules/ledger/history.service.js';
import { cityOfTimeZone } from '../../../modules/programme/calendar.js';
import { Notice } from '../../../ui/components.js';
import { DateField, Select } from '../../../ui/fields.js';
import { Pager, urlWith } from '../../../ui/pager.js';
import { PATHS } from '../../shared/paths.js';
import { TransactionRows, transactionLabel } from '../../shared/transaction-rows.js';

export interface HistoryProps {
  query: HistoryQuery;
  problems: Record<string, string | undefined>;
  /** Absent when the filters are bad. */
  found: HistoryPage | undefined;
  partners: { clientId: string; name: string }[];
}

export function HistoryList({
  query,
  problems,
  found,
  partners,
  timeZone,
}: HistoryProps & { timeZone: string }): VNode {
  const isFiltered = Boolean(query.type ?? query.client_id ?? query.from ?? query.to);
  const types = TRANSACTION_TYPES.map((type): [string, string] => [type, transactionLabel(type)]);
  const shops = partners.map(({ clientId, name }): [string, string] => [clientId, name]);
  return (
    <section class="card" id="history">
      <h2>History</h2>
      <details open={isFiltered || !found}>
        <summary>Filter</summary>
        <form class="filters" action={`${PATHS.overview}#history`}>
          <Select
            name="type"
            label="Kind"
            value={query.type}
            problem={problems.type}
            options={[['', 'All'], ...types]}
          />
          <Select
            name="client_id"
            label="Partner"
            value={query.client_id}
            problem={problems.client_id}
            options={[['', 'All'], ...shops]}
          />
          <DateField name="from" label="From" value={query.from} problem={problems.from} />
          <DateField name="to" label="To" value={query.to} problem={problems.to} />
          <button class="button">Show</button>
        </form>
      </details>
      {!found && (
        <Notice isBad>
          Those filters cannot be read. Correct them, or <a href={PATHS.overview}>show everything</a>.
        </Notice>
      )}
      {found?.pagination.total === 0 && (
        <p class="soft">
          {isFiltered ? 'Nothing matches these filters.' : 'Nothing yet. Link a partner to start earning.'}
        </p>
      )}
      {found && found.pagination.total > 0 && (
        <>
          <TransactionRows transactions={found.transactions} timeZone={timeZone} />
          <span class="hint">Times are {cityOfTimeZone(timeZone)} time.</span>
          <Pager
            pagination={found.pagination}
            urlOf={(page) => `${urlWith(PATHS.overview, { ...query, page })}#history`}
          />
        </>
      )}
    </section>
  );
}
