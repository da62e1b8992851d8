import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { batchedCall } from '../../platform/batched-call.js';
import { queryPrepared } from '../../platform/database/prepared.js';
import { msg } from '../../platform/i18n/message.js';
import { paginationOf, windowOf, type Pagination } from '../../platform/input/paging.js';
import { invalidRequest } from '../../platform/refusal.js';
import { parseRangeBound } from '../programme/calendar.js';
import { ProgrammeService } from '../programme/programme.service.js';
import { namesOfKinds, toTransaction } from './entry-kinds.js';
import { FIGURE_COLUMNS, NOTE_COLUMNS, type Entry } from './entry.js';
import type { HistoryQuery } from './history.input.js';
import { NO_NOTES, type Transaction } from './transaction.js';

export interface HistoryPage {
  transactions: Transaction[];
  pagination: Pagination;
}

/** A partner sees the notes on its own transactions only. The member and operators see all. */
export type Reader = { partnerId: number } | 'member' | 'operator';

/** An empty page comes back as one row that has only `total`. */
type Row = { total: number } & ((Entry & { clientId: string | null; name: string | null }) | { id: null });

/** Count and page come from one statement, so that they agree whatever commits meanwhile. */
const pageSql = (matches: string, order: string): string => `
  SELECT total, ${FIGURE_COLUMNS}, ${NOTE_COLUMNS}, client_id AS "clientId", name
  FROM (SELECT count(*) AS total FROM entries WHERE ${matches}) AS counted
  LEFT JOIN LATERAL (SELECT * FROM entries WHERE ${matches} ORDER BY ${order} LIMIT $2 OFFSET $3) AS entries ON true
  LEFT JOIN partners ON partners.id = entries.partner_id
  ORDER BY ${order}`;

const FILTERS = `
  ($4::text[] IS NULL OR operation::text = ANY ($4))
  AND ($5::text IS NULL OR partner_id = (SELECT id FROM partners WHERE client_id = $5))
  AND ($6::timestamptz IS NULL OR occurred_at >= $6)
  AND ($7::timestamptz IS NULL OR occurred_at <= $7)`;

const FILTERED = pageSql(`member_id = $1 AND ${FILTERS}`, 'number DESC');
const OF_MERGED = pageSql(
  `member_id = ANY (accounts_of($1)) AND ${FILTERS}`,
  'entries.created_at DESC, number DESC, entries.id',
);

// Entries are numbered without gaps, so the account holds their count, and any page is a range of numbers.
const UNFILTERED = `
  SELECT chain_length AS total, ${FIGURE_COLUMNS}, ${NOTE_COLUMNS}, client_id AS "clientId", name
  FROM member_accounts AS account
  LEFT JOIN LATERAL (
    SELECT * FROM entries
    WHERE member_id = account.member_id AND number <= chain_length - $3 AND number > chain_length - $3 - $2 ORDER BY number DESC
  ) AS entries ON true
  LEFT JOIN partners ON partners.id = entries.partner_id
  WHERE account.member_id = $1 ORDER BY number DESC`;

@Injectable()
export class History {
  private readonly hasMerged = batchedCall(async (memberIds: readonly string[]) => {
    const rows = await queryPrepared<{ id: string }>(
      this.dataSource,
      'members_with_merges',
      `SELECT id FROM members WHERE id = ANY ($1) AND former_ids <> '{}'`,
      [memberIds],
    );
    return memberIds.map((memberId) => rows.some(({ id }) => id === memberId));
  });

  constructor(
    private readonly dataSource: DataSource,
    private readonly programme: ProgrammeService,
  ) {}

  async read(memberId: string, query: HistoryQuery, reader: Reader): Promise<HistoryPage> {
    const { limit, offset } = windowOf(query);
    const paging = [memberId, limit, offset];
    const filters = [
      query.type && namesOfKinds(({ apiType }) => apiType === query.type),
      query.client_id,
      ...(await this.periodOf(query)),
    ];
    const hasMerged = await this.hasMerged(memberId);
    const rows =
      hasMerged || filters.some((filter) => filter !== undefined)
        ? await this.dataSource.query<Row[]>(hasMerged ? OF_MERGED : FILTERED, [...paging, ...filters])
        : await queryPrepared<Row>(this.dataSource, 'history', UNFILTERED, paging);

    const total = rows[0]?.total ?? 0;
    const transactions = rows.flatMap((row) => {
      if (row.id === null) return [];
      const mayReadNotes = typeof reader === 'string' || reader.partnerId === row.partnerId;
      return [toTransaction(row, row, mayReadNotes ? row : NO_NOTES)];
    });
    return { transactions, pagination: paginationOf(query, total) };
  }

  /** Both ends included. A bare date stands for the whole of that local day. */
  private async periodOf({ from, to }: HistoryQuery): Promise<[Date | undefined, Date | undefined]> {
    if (from === undefined && to === undefined) return [undefined, undefined];
    const { timeZone } = await this.programme.get();
    const first = from === undefined ? from : parseRangeBound(from, 'first', timeZone);
    const last = to === undefined ? to : parseRangeBound(to, 'last', timeZone);
    if (first && last && first > last) throw invalidRequest({ from: msg('input.periodOrder') });
    return [first, last];
  }
}
