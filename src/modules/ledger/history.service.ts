import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { queryPrepared } from '../../platform/database/prepared.js';
import { msg } from '../../platform/i18n/message.js';
import { paginationOf, windowOf, type Pagination } from '../../platform/input/paging.js';
import { invalidRequest } from '../../platform/refusal.js';
import { parseRangeBound } from '../programme/date-ranges.js';
import { ProgrammeService } from '../programme/programme.service.js';
import {
  ChainSummaries,
  ENTRIES_IN_RANGES,
  ENTRIES_PER_BLOCK,
  valuesOfRanges,
  type Chain,
} from './chain-summaries.service.js';
import { namesOfKinds, toTransaction } from './entry-kinds.js';
import { ENTRY_COLUMNS, type Entry } from './entry.js';
import { blocksOfPage, type Block } from './history-blocks.js';
import type { HistoryQuery } from './history.input.js';
import type { Transaction } from './transaction.js';

export interface HistoryPage {
  transactions: Transaction[];
  pagination: Pagination;
}

/** A partner sees the notes on its own transactions only. The member and operators see all. */
export type Reader = { partnerId: number } | 'member' | 'operator';

type Row = Entry & { clientId: string | null; name: string | null };

/** The values of `FILTERS`. */
type Filters = [operations?: string[], clientId?: string, from?: Date, to?: Date];

const COLUMNS = `${ENTRY_COLUMNS}, client_id AS "clientId", name`;

const FILTERS = `
  ($4::text[] IS NULL OR operation::text = ANY ($4))
  AND ($5::text IS NULL OR partner_id = (SELECT id FROM partners WHERE client_id = $5))
  AND ($6::timestamptz IS NULL OR occurred_at >= $6)
  AND ($7::timestamptz IS NULL OR occurred_at <= $7)`;

/** `position` is the first key of `order`, as a number. */
function sqlInOrder(order: string, position: string): { countBlocks: string; readPage: string } {
  return {
    countBlocks: `
      SELECT member_id AS "accountId", min(number) AS first, max(number) AS last, count(*) AS count,
             min(${position}) AS oldest, max(${position}) AS newest
      FROM ${ENTRIES_IN_RANGES} WHERE ${FILTERS} GROUP BY member_id, (number - 1) / ${ENTRIES_PER_BLOCK}`,
    readPage: `
      SELECT ${COLUMNS}
      FROM (SELECT entries.* FROM ${ENTRIES_IN_RANGES} WHERE ${FILTERS} ORDER BY ${order} LIMIT $8 OFFSET $9) AS entries
      LEFT JOIN partners ON partners.id = entries.partner_id
      ORDER BY ${order}`,
  };
}

const OF_ONE_ACCOUNT = sqlInOrder('number DESC', 'number');
const OF_MERGED = sqlInOrder('entries.created_at DESC, number DESC, entries.id', `date_part('epoch', created_at)`);

const BY_NUMBERS = `
  SELECT ${COLUMNS} FROM entries LEFT JOIN partners ON partners.id = entries.partner_id
  WHERE member_id = $1 AND number <= $2::bigint AND number > $2::bigint - $3 ORDER BY number DESC`;

/** The count and the page both stop at the chains' lengths as first read, so they agree whatever commits meanwhile. */
@Injectable()
export class History {
  constructor(
    private readonly dataSource: DataSource,
    private readonly summaries: ChainSummaries,
    private readonly programme: ProgrammeService,
  ) {}

  async read(memberId: string, query: HistoryQuery, reader: Reader): Promise<HistoryPage> {
    const kinds = query.type && namesOfKinds(({ apiType }) => apiType === query.type);
    return this.readChains(await this.summaries.chainsOf(memberId), kinds, query, reader);
  }

  /** `kinds` takes the place of the query's `type`. */
  async readChains(
    chains: Chain[],
    kinds: string[] | undefined,
    query: HistoryQuery,
    reader: Reader,
  ): Promise<HistoryPage> {
    const filters: Filters = [kinds, query.client_id, ...(await this.periodOf(query))];
    const { rows, total } =
      chains.length === 1 && filters.every((filter) => filter === undefined)
        ? await this.readByNumbers(chains[0] as Chain, query)
        : await this.readByBlocks(chains, filters, query);

    const transactions = rows.map((row) => {
      if (typeof reader === 'string') return toTransaction(row, row, reader);
      return toTransaction(row, row, reader.partnerId === row.partnerId ? 'member' : 'otherPartner');
    });
    return { transactions, pagination: paginationOf(query, total) };
  }

  /** Entries are numbered without gaps, so any page of one whole account is a range of numbers. */
  private async readByNumbers(
    { accountId, length }: Chain,
    query: HistoryQuery,
  ): Promise<{ rows: Row[]; total: number }> {
    const { limit, offset } = windowOf(query);
    const values = [accountId, length - offset, limit];
    return { rows: await queryPrepared<Row>(this.dataSource, 'history', BY_NUMBERS, values), total: length };
  }

  /** Counts the matches in each block of entries, and then reads only the blocks that the page lies in. */
  private async readByBlocks(
    chains: Chain[],
    filters: Filters,
    query: HistoryQuery,
  ): Promise<{ rows: Row[]; total: number }> {
    const { limit, offset } = windowOf(query);
    const { countBlocks, readPage } = chains.length > 1 ? OF_MERGED : OF_ONE_ACCOUNT;
    const all = await this.summaries.read<Block>(chains, countBlocks, filters);
    const { blocks, skipped } = blocksOfPage(all, offset, limit);
    const values = [...valuesOfRanges(blocks), ...filters, limit, offset - skipped];
    return {
      rows: blocks.length === 0 ? [] : await this.dataSource.query<Row[]>(readPage, values),
      total: all.reduce((sum, { count }) => sum + count, 0),
    };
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
