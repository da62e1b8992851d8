import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Clock } from '../../../platform/clock.js';
import { Outcome } from '../../../platform/envelope.js';
import { text } from '../../../platform/input/checks.js';
import { isJsonObject } from '../../../platform/input/json-object.js';
import { PagedQuery, paginationOf, windowOf, type Pagination } from '../../../platform/input/paging.js';
import { Optional } from '../../../platform/input/rule.js';
import { Refusal } from '../../../platform/refusal.js';

export class AuditQuery extends PagedQuery {
  @Optional(text(255)) actor?: string;
}

export interface AuditEvent {
  id: number;
  createdAt: Date;
  actor: string;
  action: string;
  details: object;
  /** `done`, or the code that refused it. Null while it runs, and for good if its process was killed. */
  outcome: string | null;
  /** The ID of what it made. */
  madeId: string | null;
}

/** Text that is a setting or an ID. Other text may be personal, and the log can never be erased. */
const KEPT_TEXT =
  /^(id|item|userId|transactionId|clientId|partner|kind|type|roles?|scopes|interfaces|links|timeZone|portal|webhookEvents|currency|format)$/;
const KEPT_FIGURES = /^(month|from|to|perSparkIssued|perSparkRedeemed)$/;

const OF_ACTOR = '($1::text IS NULL OR actor = $1)';

export const actionOf = (method: string, route = ''): string => `${method} ${route.replace('/api/v1/admin', '')}`;

/** What operators have done. The database refuses to change it. */
@Injectable()
export class AuditLog {
  constructor(
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
  ) {}

  /** The action does not run unless it has been logged. */
  async record<Result>(actor: string, action: string, given: object, act: () => Promise<Result>): Promise<Result> {
    const [{ id }] = await this.dataSource.query<[{ id: number }]>(
      'INSERT INTO audit_log (created_at, actor, action, details) VALUES ($1, $2, $3, $4) RETURNING id',
      [this.clock.now(), actor, action, JSON.stringify(loggable(given))],
    );
    // The action has happened by now, so a failure here must not make it look refused.
    const conclude = (outcome: string, madeId?: string): Promise<unknown> =>
      this.dataSource
        .query('INSERT INTO audit_outcomes VALUES ($1, $2, $3)', [id, outcome, madeId])
        .catch(() => undefined);
    try {
      const result = await act();
      await conclude('done', idIn(result));
      return result;
    } catch (error) {
      await conclude(error instanceof Refusal ? error.code : 'internal_error');
      throw error;
    }
  }

  /** Newest first. */
  async read(query: AuditQuery): Promise<{ events: AuditEvent[]; pagination: Pagination }> {
    const { limit, offset } = windowOf(query);
    const events = await this.dataSource.query<AuditEvent[]>(
      `SELECT id, created_at AS "createdAt", actor, action, details, outcome, made_id AS "madeId"
       FROM audit_log LEFT JOIN audit_outcomes ON audit_id = id WHERE ${OF_ACTOR} ORDER BY id DESC LIMIT $2 OFFSET $3`,
      [query.actor, limit, offset],
    );
    const [{ total }] = await this.dataSource.query<[{ total: number }]>(
      `SELECT count(*) AS total FROM audit_log WHERE ${OF_ACTOR}`,
      [query.actor],
    );
    return { events, pagination: paginationOf(query, total) };
  }
}

/** A phone number or an address that was typed where an ID belongs is not kept either. */
function loggable(given: object): object {
  const isPlain = (value: unknown): boolean =>
    [value].flat().every((item) => typeof item === 'string' && /^(?=.*[a-z])[\w:./+-]{1,64}$/i.test(item));
  const shown = (name: string, value: unknown): unknown =>
    value === null ||
    typeof value === 'number' ||
    typeof value === 'boolean' ||
    (KEPT_TEXT.test(name) && isPlain(value)) ||
    (KEPT_FIGURES.test(name) && typeof value === 'string' && /^[\d.-]{1,20}$/.test(value))
      ? value
      : '(given)';
  return Object.fromEntries(
    Object.entries(given).flatMap(([name, value]) => (value === undefined ? [] : [[name, shown(name, value)]])),
  );
}

/** An answer is one named record, such as `{ member }`. */
function idIn(result: unknown): string | undefined {
  const data: unknown = result instanceof Outcome ? result.data : result;
  const [record] = isJsonObject(data) ? Object.values(data) : [];
  const id = isJsonObject(record) ? (record.id ?? record.clientId) : undefined;
  return typeof id === 'string' ? id : undefined;
}
