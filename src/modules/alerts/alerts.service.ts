import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Clock } from '../../platform/clock.js';
import { readKeysetPage } from '../../platform/database/keyset.js';
import { allOf, SqlValues } from '../../platform/database/sql-list.js';
import { Outcome } from '../../platform/envelope.js';
import { msg } from '../../platform/i18n/message.js';
import { isUuid } from '../../platform/input/checks.js';
import { windowOf } from '../../platform/input/paging.js';
import { KeyedWrites } from '../../platform/keyed-writes.service.js';
import { notFound, Refusal } from '../../platform/refusal.js';
import { Apps } from '../apps/apps.service.js';
import { Requires } from '../auth/staff/requires.decorator.js';
import { memberIdIn, operatorKeyScope, type OperatorActor } from '../auth/staff/rights.js';
import type { MemberActor } from '../members/member-actor.js';
import { alertView, partnersAlertView, SELECT_ALERTS, type AlertRow, type AlertView } from './alert.js';
import type { AlertsQuery, Resolution } from './alerts.input.js';
import { ALERT_RULES, type AlertKind } from './rules/index.js';
import { waitForTurn } from './scan/turn.js';

export interface AlertPage {
  alerts: AlertView[];
  /** The `before` of the previous page, if there is one. */
  previous: string | null;
  /** The `after` of the next page, if there is one. */
  next: string | null;
}

export type AlertSubject = Pick<AlertsQuery, 'clientId' | 'userId' | 'tillId'>;

const PARTNERS = `
  SELECT client_id AS "clientId", name FROM partners
  WHERE client_id = $1 OR id IN (SELECT partner_id FROM alerts ORDER BY id DESC LIMIT 1000) ORDER BY lower(name)`;

/** After a merge, the account that remains is the one whose later entries the floors must be found for. */
const RESOLVE = `
  WITH resolved AS (
    UPDATE alerts SET resolved_at = $2, resolved_by = $3, outcome = $4, member_id = $6,
      note = CASE WHEN NOT EXISTS (SELECT FROM members WHERE id = $6 AND status = 'erased') THEN $5 END,
      member_floor = (SELECT chain_length FROM member_accounts WHERE member_id = $6),
      partner_floor = (SELECT entry_count FROM partner_accounts WHERE partner_id = alerts.partner_id)
    WHERE id = $1 RETURNING partner_id, kinds
  )
  UPDATE issuing_hours SET cleared = sparks FROM resolved
  WHERE issuing_hours.partner_id = resolved.partner_id AND 'unusual_issuing' = ANY (kinds) AND cleared < sparks`;

const IS_OWNER = `
  SELECT FROM app_owners JOIN alerts USING (partner_id) WHERE id = $1 AND app_owners.member_id = $2 AND is_for_partner`;

/** Reads and resolves the alerts that the scan has raised. */
@Injectable()
export class Alerts {
  constructor(
    private readonly dataSource: DataSource,
    private readonly apps: Apps,
    private readonly keyed: KeyedWrites,
    private readonly clock: Clock,
  ) {}

  /** Newest first. */
  @Requires('people_read')
  list(_actor: OperatorActor, query: AlertsQuery): Promise<AlertPage> {
    return this.page(query);
  }

  @Requires('people_read')
  async get(_actor: OperatorActor, id: string): Promise<AlertView> {
    return alertView(await this.read(id));
  }

  @Requires('people_read')
  countOpen(_actor: OperatorActor, about: AlertSubject = {}): Promise<number> {
    return this.count('true', about);
  }

  /** The partners to filter a list by: those with the latest alerts, and the one that is chosen. */
  @Requires('people_read')
  partners(_actor: OperatorActor, chosen?: string): Promise<{ clientId: string; name: string }[]> {
    return this.dataSource.query(PARTNERS, [chosen ?? null]);
  }

  /** Resolving again with the same outcome changes nothing, so a retry is safe. */
  @Requires('sparks_write')
  async resolve(actor: OperatorActor, id: string, resolution: Resolution): Promise<Outcome<{ alert: AlertView }>> {
    const { idempotencyKey: key, outcome, note } = resolution;
    const input = [id.toLowerCase(), outcome, note];
    const write = { scope: operatorKeyScope(actor), key, action: 'alerts.resolve', input };
    // The key keeps no answer, so that a note does not outlast its member's erasure.
    const { isReplay } = await this.keyed.run(write, async (manager) => {
      await waitForTurn(manager);
      const alert = await this.read(id, manager);
      if (alert.resolvedAt) {
        if (alert.outcome === outcome) return;
        throw new Refusal('not_allowed', msg('alert.alreadyResolved'));
      }
      const person = actor.memberId ?? memberIdIn(actor.madeBy ?? '');
      if (person && (person === alert.userId || (await manager.query<object[]>(IS_OWNER, [id, person])).length > 0))
        throw new Refusal('not_allowed', msg('alert.own'));
      await manager.query(RESOLVE, [id, this.clock.now(), actor.name, outcome, note ?? null, alert.userId]);
    });
    return new Outcome({ alert: alertView(await this.read(id)) }, isReplay);
  }

  async listForPartner(owner: MemberActor, clientId: string, query: AlertsQuery): Promise<AlertPage> {
    return this.page(query, await this.scopeOf(owner, clientId));
  }

  async getForPartner(owner: MemberActor, clientId: string, id: string): Promise<AlertView> {
    return partnersAlertView(await this.read(id, this.dataSource.manager, await this.scopeOf(owner, clientId)));
  }

  async countOpenForPartner(owner: MemberActor, clientId: string, about: AlertSubject = {}): Promise<number> {
    return this.count(await this.scopeOf(owner, clientId), about);
  }

  private async scopeOf(owner: MemberActor, clientId: string): Promise<string> {
    return `is_for_partner AND partner_id = ${(await this.apps.getOwned(owner, clientId)).id}`;
  }

  private async count(scope: string, about: AlertSubject): Promise<number> {
    const values = new SqlValues();
    const sql = `SELECT count(*) FROM alerts WHERE resolved_at IS NULL AND ${allOf([scope, ...isAbout(about, values)])}`;
    return (await this.dataSource.query<[{ count: number }]>(sql, values.all))[0].count;
  }

  private async read(id: string, manager = this.dataSource.manager, scope = 'true'): Promise<AlertRow> {
    const [row] = isUuid(id)
      ? await manager.query<AlertRow[]>(`${SELECT_ALERTS} WHERE id = $1 AND ${scope}`, [id])
      : [];
    if (!row) throw notFound('alert');
    return row;
  }

  private async page(query: AlertsQuery, partnersScope?: string): Promise<AlertPage> {
    const { status, kind } = query;
    // Otherwise the filter would tell a partner which of its alerts have a finding that it may not see.
    const isHidden = partnersScope && kind && !ALERT_RULES[kind as AlertKind].isForPartner;
    const { rows, previous, next } = await readKeysetPage(
      query,
      windowOf(query).limit,
      ({ beyond, isBackward, limit }) => {
        const values = new SqlValues();
        const conditions = allOf([
          isHidden ? 'false' : partnersScope,
          status && `resolved_at IS ${status === 'open' ? 'NULL' : 'NOT NULL'}`,
          kind && `${values.add(kind)} = ANY (kinds)`,
          ...isAbout(query, values),
          beyond && `id ${isBackward ? '>' : '<'} ${values.add(beyond)}`,
        ]);
        const sql = `${SELECT_ALERTS} WHERE ${conditions} ORDER BY id ${isBackward ? 'ASC' : 'DESC'} LIMIT ${limit}`;
        return this.dataSource.query<AlertRow[]>(sql, values.all);
      },
    );
    return {
      alerts: rows.map(partnersScope ? partnersAlertView : alertView),
      previous: previous ?? null,
      next: next ?? null,
    };
  }
}

function isAbout({ clientId, userId, tillId }: AlertSubject, values: SqlValues): (string | undefined)[] {
  return [
    clientId && `partner_id = (SELECT id FROM partners WHERE client_id = ${values.add(clientId)})`,
    userId &&
      `member_id = ANY ((SELECT accounts_of(coalesce(merged_into, id)) FROM members WHERE id = ${values.add(userId)})::uuid[])`,
    tillId && `findings @> ${values.add(JSON.stringify([{ tillId }]))}::jsonb`,
  ];
}
