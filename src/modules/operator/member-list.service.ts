import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { readKeysetPage, type KeysetPage } from '../../platform/database/keyset.js';
import { allOf, SqlValues } from '../../platform/database/sql-list.js';
import { oneOf, text } from '../../platform/input/checks.js';
import { idCursor } from '../../platform/input/paging.js';
import { Optional } from '../../platform/input/rule.js';
import { Requires } from '../auth/staff/requires.decorator.js';
import type { OperatorActor } from '../auth/staff/rights.js';
import { CardsService } from '../cards/cards.service.js';
import { reportDay } from '../finance/report-day.js';
import { EntryList } from '../ledger/list/entry-list.service.js';
import { MemberMatches } from '../members/member-matches.service.js';
import type { Member } from '../members/member.entity.js';
import { daysInOrder, parseRange } from '../programme/date-ranges.js';
import { ProgrammeService } from '../programme/programme.service.js';
import { conditionOf, MEMBER_SORTS, rangesOf, reversed, type IndexRange, type MemberOrder } from './member-order.js';

const PAGE_SIZE = 20;
const ROWS_PER_READ = 500;
export const MAX_MATCHES = 200;

const STATUSES = ['active', 'suspended', 'closed', 'erased'] as const;
export const MEMBER_FILTERS = [...STATUSES, 'to-verify'] as const;

export class MemberFilters {
  /** As in the console's search: a name, a number, an address, an ID or a receipt. */
  @Optional(text(255)) q?: string;
  @Optional(oneOf(MEMBER_FILTERS)) status?: (typeof MEMBER_FILTERS)[number];
  /** The local dates of joining. Both are included. */
  @Optional(reportDay) from?: string;
  @Optional(reportDay) to?: string;
  @Optional(oneOf(MEMBER_SORTS)) sort?: (typeof MEMBER_SORTS)[number];
}

/** A cursor is a member's ID, so that no name is in an address. */
export class MemberListQuery extends MemberFilters {
  @Optional(idCursor) after?: string;
  @Optional(idCursor) before?: string;
}

export interface ListedMember extends Pick<
  Member,
  'id' | 'name' | 'phone' | 'email' | 'status' | 'roles' | 'verificationAskedAt' | 'createdAt'
> {
  balance: number;
}

export interface MemberPage extends KeysetPage<ListedMember> {
  /** Whether `q` matched more members than were looked at. */
  isPartial: boolean;
}

type Row = ListedMember & { keys: string[] };

interface Selection {
  statuses: readonly string[];
  /** What `q` matched. */
  ids: string[] | undefined;
  isPartial: boolean;
  ranges: IndexRange[];
}

/** Just after the row with these keys, in this one of the ranges. */
interface Position {
  range: number;
  keys?: string[];
}

/** No index has a span of dates in the order of names, so with dates the list goes by joining. */
export function orderOf({ status, from, to, sort = '-joined' }: MemberFilters): MemberOrder {
  if (status === 'to-verify') return 'asked';
  return (from ?? to) && sort.endsWith('name') ? '-joined' : sort;
}

/** Members, for operators to filter and sort. It never counts or skips rows, so a page costs the same at any size. */
@Injectable()
export class MemberList {
  constructor(
    private readonly dataSource: DataSource,
    private readonly matches: MemberMatches,
    private readonly cards: CardsService,
    private readonly entries: EntryList,
    private readonly programme: ProgrammeService,
  ) {}

  /** A cursor whose member has left the list gives the first page. */
  @Requires('people_read')
  async page(_actor: OperatorActor, { after, before, ...filters }: MemberListQuery): Promise<MemberPage> {
    const selection = await this.select(filters);
    const way = before ? { ...selection, ranges: reversed(selection.ranges) } : selection;
    const position = await this.positionOf(way.ranges, before ?? after);
    const page = await readKeysetPage(position ? { after, before } : {}, PAGE_SIZE, async ({ beyond, limit }) => {
      const found = beyond && position ? this.read(way, position, limit) : this.read(selection, { range: 0 }, limit);
      const rows: ListedMember[] = [];
      for await (const row of found) if (rows.push(row) === limit) break;
      return rows;
    });
    return { ...page, isPartial: selection.isPartial };
  }

  /** A file of everybody's numbers is worth stealing, so reading one member's page is not right enough. */
  @Requires('accounts_write')
  async all(_actor: OperatorActor, filters: MemberFilters): Promise<AsyncIterable<ListedMember>> {
    return this.read(await this.select(filters), { range: 0 }, ROWS_PER_READ);
  }

  private async select(filters: MemberFilters): Promise<Selection> {
    const { status } = filters;
    const { timeZone } = await this.programme.get();
    const { from, to } = parseRange(daysInOrder(filters), timeZone);
    const bound = (time: Date): string => `to_timestamp(${time.getTime() / 1000})`;
    const joined = { low: from && `created_at >= ${bound(from)}`, high: to && `created_at <= ${bound(to)}` };
    const q = filters.q?.trim();
    const found = q ? await this.matches.find(q, MAX_MATCHES) : undefined;
    const holder = await this.cards.holderOf(q ?? '');
    if (holder) found?.ids.push(holder);
    return {
      statuses: status && status !== 'to-verify' ? [status] : STATUSES,
      ids:
        q && found
          ? [...found.ids, ...(await this.entries.search(q, PAGE_SIZE)).flatMap(({ userId }) => userId ?? [])]
          : undefined,
      isPartial: found?.hasMore ?? false,
      ranges: rangesOf(orderOf(filters), joined),
    };
  }

  private async positionOf(ranges: IndexRange[], id: string | undefined): Promise<Position | undefined> {
    if (id === undefined) return undefined;
    for (const [index, range] of ranges.entries()) {
      const sql = `SELECT ${keysAsText(range)} FROM members WHERE id = $1 AND ${conditionOf(range)}`;
      const [row] = await this.dataSource.query<Pick<Row, 'keys'>[]>(sql, [id]);
      if (row) return { range: index, keys: row.keys };
    }
    return undefined;
  }

  /** Holds no connection between reads, so a slow reader costs nothing. */
  private async *read(selection: Selection, start: Position, size: number): AsyncGenerator<ListedMember> {
    let { keys } = start;
    for (const range of selection.ranges.slice(start.range)) {
      do {
        const rows = await this.dataSource.query<Row[]>(...queryOf(selection, range, keys, size));
        yield* rows;
        keys = rows[size - 1]?.keys;
      } while (keys);
    }
  }
}

const keysAsText = ({ keys }: IndexRange): string => `ARRAY[${keys.map((key) => `${key}::text`).join(', ')}] AS keys`;

/** Each index starts with the status, so this reads the first rows of each status and merges them. */
function queryOf(
  { statuses, ids }: Selection,
  range: IndexRange,
  after: string[] | undefined,
  size: number,
): [sql: string, values: unknown[]] {
  const values = new SqlValues();
  const order = `ORDER BY ${range.keys.map((key) => `${key} ${range.isDescending ? 'DESC' : 'ASC'}`).join(', ')}`;
  const source = ids
    ? `(SELECT * FROM members WHERE id IN (SELECT coalesce(merged_into, id) FROM members WHERE id = ANY (${values.add(ids)})) OFFSET 0) AS matched`
    : 'members';
  const where = allOf([
    'status = wanted',
    conditionOf(
      range,
      after?.map((key) => values.add(key)),
    ),
  ]);
  const sql = `
    SELECT id, name, phone, email, status, roles, verification_asked_at AS "verificationAskedAt", created_at AS "createdAt",
      (SELECT balance FROM member_accounts WHERE member_id = id) AS balance, ${keysAsText(range)}
    FROM unnest(${values.add(statuses)}::text[]) AS wanted,
      LATERAL (SELECT * FROM ${source} WHERE ${where} ${order} LIMIT ${size}) AS found
    ${order} LIMIT ${size}`;
  return [sql, values.all];
}
