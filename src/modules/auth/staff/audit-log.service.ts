import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Clock } from '../../../platform/clock.js';
import { Outcome } from '../../../platform/envelope.js';
import { text } from '../../../platform/input/checks.js';
import { isJsonObject } from '../../../platform/input/json-object.js';
import { PagedQuery, paginationOf, windowOf, type Pagination } from '../../../platform/input/paging.js';
import { Optional } from '../../../platform/input/rule.js';
import { Refusal } from '../../../platform/refusal.js';
import { changesNotedIn, type FieldChange } from './audit-changes.js';
import { redact } from './redaction.js';
import { Requires } from './requires.decorator.js';
import type { OperatorActor } from './rights.js';

export class AuditQuery extends PagedQuery {
  @Optional(text(255)) actor?: string;
}

export interface AuditEvent {
  id: number;
  createdAt: Date;
  actor: string;
  action: string;
  details: Record<string, unknown>;
  /** `done`, even if it only made a request, or the code that refused it. Null while it runs, and for good if its process was killed. */
  outcome: string | null;
  /** The ID of what it made. */
  madeId: string | null;
  /** The fields that it changed. Null if that was not recorded. */
  changes: FieldChange[] | null;
}

export const EVENT_COLUMNS =
  'id, created_at AS "createdAt", actor, action, details, outcome, made_id AS "madeId", changes';

/** A branch has only its partner's code for it. The prefix keeps that from being taken for another thing's ID. */
export const BRANCH_ID_PREFIX = 'branch:';

const ACTOR_FILTER = '($1::text IS NULL OR actor = $1)';

export const actionOf = (method: string, route = ''): string => `${method} ${route.replace('/api/v1/admin', '')}`;

/** What operators have done. The database refuses to change it. */
@Injectable()
export class AuditLog {
  constructor(
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
  ) {}

  /** The action does not run unless it has been logged. */
  async record<Result>(actor: string, action: string, input: object, act: () => Promise<Result>): Promise<Result> {
    const [{ id }] = await this.dataSource.query<[{ id: number }]>(
      'INSERT INTO audit_log (created_at, actor, action, details) VALUES ($1, $2, $3, $4) RETURNING id',
      [this.clock.now(), actor, action, JSON.stringify(redact(input))],
    );
    // The action has happened by now, so a failure here must not make it look refused.
    const recordOutcome = (outcome: string, result?: unknown): Promise<unknown> =>
      this.dataSource
        .query('INSERT INTO audit_outcomes VALUES ($1, $2, $3, $4, $5)', [
          id,
          outcome,
          createdIdIn(result),
          JSON.stringify(changesNotedIn(result)),
          result instanceof Outcome && result.isReplay,
        ])
        .catch(() => undefined);
    try {
      const result = await act();
      await recordOutcome('done', result);
      return result;
    } catch (error) {
      await recordOutcome(error instanceof Refusal ? error.code : 'internal_error');
      throw error;
    }
  }

  /** Newest first. */
  @Requires('events_read')
  async read(_actor: OperatorActor, query: AuditQuery): Promise<{ events: AuditEvent[]; pagination: Pagination }> {
    const { limit, offset } = windowOf(query);
    // The rows before the page are skipped in an index, and are not joined.
    const events = await this.dataSource.query<AuditEvent[]>(
      `SELECT ${EVENT_COLUMNS}
       FROM audit_log LEFT JOIN audit_outcomes ON audit_id = id
       WHERE id = ANY (ARRAY(SELECT id FROM audit_log WHERE ${ACTOR_FILTER} ORDER BY id DESC LIMIT $2 OFFSET $3))
       ORDER BY id DESC`,
      [query.actor, limit, offset],
    );
    const [{ total }] = await this.dataSource.query<[{ total: number }]>(
      `SELECT count(*) AS total FROM audit_log WHERE ${ACTOR_FILTER}`,
      [query.actor],
    );
    return { events, pagination: paginationOf(query, total) };
  }
}

/** Reads the ID from a result that wraps one record, such as `{ member }`. */
function createdIdIn(result: unknown): string | undefined {
  const data: unknown = result instanceof Outcome ? result.data : result;
  if (isJsonObject(data) && isJsonObject(data.branch)) return BRANCH_ID_PREFIX + String(data.branch.code);
  const [record] = isJsonObject(data) ? Object.values(data) : [];
  const id = isJsonObject(record) ? (record.id ?? record.clientId) : undefined;
  return typeof id === 'string' ? id : undefined;
}
