import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { csvFile, type CsvColumns } from '../../platform/csv.js';
import { allRows, readKeysetPage, type Cursor, type KeysetPage } from '../../platform/database/keyset.js';
import { capitalise, fileTime } from '../../platform/format.js';
import { isUuid, oneOf } from '../../platform/input/checks.js';
import { Optional } from '../../platform/input/rule.js';
import { dayOrInstant } from '../../platform/input/times.js';
import { notFound } from '../../platform/refusal.js';
import type { ApprovalRequest, RequestStatus } from '../approvals/approval-request.js';
import { APPROVAL_REQUESTS } from '../approvals/requests-sql.js';
import { Requires } from '../auth/staff/requires.decorator.js';
import { memberIdIn, type OperatorActor } from '../auth/staff/rights.js';
import { parseRange } from '../programme/date-ranges.js';
import { ProgrammeService } from '../programme/programme.service.js';
import { STATE_LABELS } from './describe-event.js';
import { actorPhrase, textOf, type Mention, type Phrase } from './phrase.js';
import { ReferentLookup, type LoggedRequest } from './referents.service.js';

const PER_PAGE = 25;

export const REQUEST_KINDS = ['bonus', 'adjustment', 'credit', 'top-up', 'recall'] as const;

export class DecisionFilter {
  @Optional(oneOf(['approved', 'declined'])) outcome?: 'approved' | 'declined';
  @Optional(oneOf(REQUEST_KINDS)) kind?: LoggedRequest['kind'];
  /** These two go by when it was asked for. */
  @Optional(dayOrInstant) from?: string;
  @Optional(dayOrInstant) to?: string;
}

interface Row extends ApprovalRequest, Pick<LoggedRequest, 'kind'> {
  memberId: string | null;
  clientId: string | null;
  transactionId: string | null;
}

export interface NamedRequest extends Row {
  /** The member or the partner who would get the Sparks. */
  recipient: Mention;
  asker: Phrase;
  decider: Phrase | undefined;
}

export type RequestPage = KeysetPage<NamedRequest>;

const COLUMNS = `
  id, kind, member_id AS "memberId", (SELECT client_id FROM partners WHERE partners.id = partner_id) AS "clientId",
  transaction_id AS "transactionId", amount, reason, status, asked_by AS "askedBy", created_at AS "createdAt",
  decided_by AS "decidedBy", decided_at AS "decidedAt", decline_reason AS "declineReason"`;

/** Each status is read apart, in the order of its index. */
const pageSql = (order: 'ASC' | 'DESC', limit: number): string => `
  SELECT page.* FROM unnest($1::text[]) AS wanted, LATERAL (
    SELECT ${COLUMNS} FROM ${APPROVAL_REQUESTS} AS requests
    WHERE status = wanted AND ($2::text IS NULL OR kind = $2)
      AND ($3::timestamptz IS NULL OR created_at >= $3) AND ($4::timestamptz IS NULL OR created_at <= $4)
      AND ($5::uuid IS NULL OR (created_at, id) ${order === 'ASC' ? '>' : '<'}
        ((SELECT created_at FROM ${APPROVAL_REQUESTS} AS last WHERE id = $5 LIMIT 1), $5))
    ORDER BY created_at ${order}, id ${order} LIMIT ${limit}
  ) AS page
  ORDER BY "createdAt" ${order}, id ${order} LIMIT ${limit}`;

/** Requests for a second person, of every kind: those that wait, and those that were decided. */
@Injectable()
export class ApprovalList {
  constructor(
    private readonly dataSource: DataSource,
    private readonly referents: ReferentLookup,
    private readonly programme: ProgrammeService,
  ) {}

  /** Oldest first. */
  @Requires('sparks_write')
  waiting(_actor: OperatorActor, cursor: Cursor): Promise<RequestPage> {
    return this.page('ASC', ['pending'], {}, cursor);
  }

  /** Newest first. */
  @Requires('sparks_write')
  decided(_actor: OperatorActor, filter: DecisionFilter, cursor: Cursor): Promise<RequestPage> {
    return this.page('DESC', filter.outcome ? [filter.outcome] : ['approved', 'declined'], filter, cursor);
  }

  @Requires('sparks_write')
  async get(_actor: OperatorActor, id: string): Promise<NamedRequest> {
    const sql = `SELECT ${COLUMNS} FROM ${APPROVAL_REQUESTS} AS requests WHERE id = $1`;
    const [request] = isUuid(id) ? await this.named(await this.dataSource.query<Row[]>(sql, [id])) : [];
    if (!request) throw notFound('request');
    return request;
  }

  /** Those that were decided, as CSV. */
  @Requires('sparks_write')
  async export(actor: OperatorActor, filter: DecisionFilter): Promise<AsyncGenerator<string>> {
    const requests = allRows((cursor) => this.decided(actor, filter, cursor));
    return csvFile(columnsIn((await this.programme.get()).timeZone), requests);
  }

  private async page(
    order: 'ASC' | 'DESC',
    statuses: RequestStatus[],
    { kind, ...days }: DecisionFilter,
    cursor: Cursor,
  ): Promise<RequestPage> {
    const { from, to } = parseRange(days, (await this.programme.get()).timeZone);
    const page = await readKeysetPage(cursor, PER_PAGE, ({ beyond, isBackward, limit }) => {
      const sql = pageSql((order === 'ASC') === isBackward ? 'DESC' : 'ASC', limit);
      return this.dataSource.query<Row[]>(sql, [statuses, kind, from, to, beyond]);
    });
    return { ...page, rows: await this.named(page.rows) };
  }

  private async named(rows: Row[]): Promise<NamedRequest[]> {
    const ids = rows.flatMap((row) => [
      row.memberId,
      row.clientId,
      ...[row.askedBy, row.decidedBy ?? ''].map(memberIdIn),
    ]);
    const { members, partners } = await this.referents.find(ids.flatMap((id) => id ?? []));
    return rows.map((row) => ({
      ...row,
      recipient: (members.get(row.memberId ?? '') ?? partners.get(row.clientId ?? '')) as Mention,
      asker: actorPhrase(row.askedBy, members),
      decider: row.decidedBy === null ? undefined : actorPhrase(row.decidedBy, members),
    }));
  }
}

const columnsIn = (timeZone: string): CsvColumns<NamedRequest> => ({
  Kind: ({ kind }) => capitalise(kind),
  For: ({ recipient }) => recipient.text,
  Sparks: ({ amount }) => amount,
  Reason: ({ reason }) => reason,
  'Asked by': ({ asker }) => textOf(asker),
  Asked: ({ createdAt }) => fileTime(createdAt, timeZone),
  Outcome: ({ status }) => STATE_LABELS[status],
  'Decided by': ({ decider }) => decider && textOf(decider),
  Decided: ({ decidedAt }) => decidedAt && fileTime(decidedAt, timeZone),
  'Reason for declining': ({ declineReason }) => declineReason,
});
