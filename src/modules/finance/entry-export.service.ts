import { Injectable } from '@nestjs/common';
import { BYTE_ORDER_MARK, csvLine } from '../../platform/csv.js';
import { Snapshots } from '../../platform/database/snapshots.service.js';
import { oneOf, text } from '../../platform/input/checks.js';
import { Optional } from '../../platform/input/rule.js';
import { dayOrInstant } from '../../platform/input/times.js';
import { FIGURE_COLUMNS, NOTE_COLUMNS, type Entry } from '../ledger/entry.js';
import { matchesSql, type Statement } from '../ledger/list/selection-sql.js';
import { PartnersService } from '../partners/partners.service.js';
import { parseRangeBound } from '../programme/date-ranges.js';
import { ProgrammeService } from '../programme/programme.service.js';
import { OriginFilters } from './transactions/origin-filters.input.js';
import { OriginLookups } from './transactions/origin-lookups.service.js';

const LINES_PER_PIECE = 500;

const COLUMNS = [
  'id',
  'createdAt',
  'occurredAt',
  'operation',
  'userId',
  'clientId',
  'partnerName',
  'amount',
  'balanceAfter',
  'counterAccount',
  'originalId',
  'uncovered',
  'forgone',
  'eventType',
  'reason',
  'reference',
  'metadata',
  'number',
  'hash',
  'branch',
  'tillId',
  'cashier',
] as const;

const ADDRESS = 'ctid AS address, created_at, number';

const IN_PERIOD = `
  SELECT ${ADDRESS} FROM entries
  WHERE ($1::integer IS NULL OR (partner_id = $1 AND partner_number IS NOT NULL))
    AND ($2::timestamptz IS NULL OR created_at >= $2) AND ($3::timestamptz IS NULL OR created_at <= $3)`;

/**
 * Only the rows' addresses are sorted, and each row is read in its turn, which `OFFSET 0` makes the planner keep to.
 * Whole rows would be sorted in files as large as the ledger, and writing those delays the flush of every commit.
 */
const entriesSql = (addresses: string): string => `
  SELECT entry.* FROM (SELECT * FROM (${addresses}) AS chosen ORDER BY created_at, number) AS sorted, LATERAL (
    SELECT ${FIGURE_COLUMNS}, ${NOTE_COLUMNS}, member_id AS "userId", client_id AS "clientId", name AS "partnerName",
      (SELECT code FROM branches WHERE id = branch_id) AS branch, (SELECT public_id FROM tills WHERE id = till_id) AS "tillId"
    FROM entries LEFT JOIN partners ON partners.id = partner_id WHERE entries.ctid = sorted.address OFFSET 0
  ) AS entry
  ORDER BY sorted.created_at, sorted.number`;

type Row = Entry & Record<'userId' | 'clientId' | 'partnerName' | 'branch' | 'tillId' | 'cashier', string | null>;

export class ExportQuery extends OriginFilters {
  @Optional(oneOf(['csv', 'jsonl'])) format?: 'csv' | 'jsonl';
  /** A client ID. */
  @Optional(text(255)) partner?: string;
  /** A date or an ISO 8601 time. It filters on when an entry was recorded. */
  @Optional(dayOrInstant) from?: string;
  /** Like `from`. Both are included. */
  @Optional(dayOrInstant) to?: string;
}

/** Entries in the order in which they were recorded, from one snapshot, in flat memory. */
@Injectable()
export class EntryExport {
  constructor(
    private readonly snapshots: Snapshots,
    private readonly partners: PartnersService,
    private readonly origins: OriginLookups,
    private readonly programme: ProgrammeService,
  ) {}

  /** A bad query is refused here, before anything has been written. */
  async open({ format = 'csv', partner, from, to, ...origin }: ExportQuery): Promise<AsyncGenerator<string>> {
    const { timeZone } = await this.programme.get();
    const partnerId = partner ? (await this.partners.get(partner)).id : undefined;
    const first = from ? parseRangeBound(from, 'first', timeZone) : undefined;
    const last = to ? parseRangeBound(to, 'last', timeZone) : undefined;
    const filter = await this.origins.checkedFilterOf(origin, partnerId);
    const recorded = [{ from: first, until: last && new Date(last.getTime() + 1) }];
    const { sql, values }: Statement = Object.values(filter).some((value) => value !== undefined)
      ? matchesSql({ ...filter, partnerId, recorded }, ADDRESS)
      : { sql: IN_PERIOD, values: [partnerId, first, last] };
    return written(this.snapshots.stream<Row>(entriesSql(sql), values), format);
  }
}

async function* written(rows: AsyncGenerator<Row>, format: 'csv' | 'jsonl'): AsyncGenerator<string> {
  let lines = format === 'csv' ? [BYTE_ORDER_MARK + csvLine([...COLUMNS])] : [];
  for await (const row of rows) {
    if (format === 'jsonl')
      lines.push(`${JSON.stringify(Object.fromEntries(COLUMNS.map((name) => [name, row[name]])))}\n`);
    else
      lines.push(
        csvLine(
          COLUMNS.map((name) => (name === 'metadata' ? row.metadata && JSON.stringify(row.metadata) : row[name])),
        ),
      );
    if (lines.length < LINES_PER_PIECE) continue;
    yield lines.join('');
    lines = [];
  }
  yield lines.join('');
}
