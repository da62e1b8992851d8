import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { Clock, MINUTE_MS } from '../../platform/clock.js';
import { Snapshots } from '../../platform/database/snapshots.service.js';
import { msg } from '../../platform/i18n/message.js';
import { oneOf } from '../../platform/input/checks.js';
import { Optional } from '../../platform/input/rule.js';
import { Refusal } from '../../platform/refusal.js';
import type { Partner } from '../partners/partner.entity.js';
import { PartnersService } from '../partners/partners.service.js';
import { ProgrammeService } from '../programme/programme.service.js';
import { liabilityOf, type Liability } from './liability.js';
import { monthAfter, monthAt, periodOf } from './months.js';
import { LOCK_FINANCE } from './rates.service.js';
import { headingOf, statementOf, type Heading, type Statement } from './statement.js';
import { sumsFor, type MonthSums } from './sums.js';

/** A month can be closed only this long after its end, when every write made in it has committed. */
const COMMIT_GRACE_MS = 5 * MINUTE_MS;

export class ReportQuery {
  @Optional(oneOf(['csv', 'json'])) format?: 'csv' | 'json';
}

/** Statements and the liability. An open month is worked out from the entries, and a closed one is read as it was stored. */
@Injectable()
export class Reports {
  constructor(
    private readonly dataSource: DataSource,
    private readonly snapshots: Snapshots,
    private readonly programme: ProgrammeService,
    private readonly partners: PartnersService,
    private readonly clock: Clock,
  ) {}

  async thisMonth(): Promise<string> {
    return monthAt(this.clock.now(), (await this.programme.get()).timeZone);
  }

  async statement(partner: Partner, month: string): Promise<Statement> {
    const heading = await this.headingOf(month);
    const [stored] = await this.dataSource.query<{ statement: Statement }[]>(
      'SELECT statement FROM closed_statements WHERE month = $1 AND partner_id = $2',
      [month, partner.id],
    );
    return stored?.statement ?? statementOf(partner, heading, await this.sums(heading, partner.id));
  }

  /** With the statement of each partner that had a budget or any movement. */
  async ofMonth(month: string): Promise<{ liability: Liability; statements: Statement[] }> {
    const heading = await this.headingOf(month);
    const [stored] = await this.dataSource.query<{ liability: Liability; statements: Statement[] }[]>(
      `SELECT liability, ARRAY(SELECT statement FROM closed_statements WHERE month = $1 ORDER BY partner_id) AS statements
       FROM closed_months WHERE month = $1`,
      [month],
    );
    if (stored) return stored;
    const { liability, statements } = await this.compute(heading);
    return { liability, statements: [...statements.values()] };
  }

  /** Closes this month and every open month before it, permanently. It is safe to repeat. */
  async close(month: string): Promise<{ liability: Liability }> {
    if (Date.parse((await this.headingOf(month)).endsAt) > this.clock.nowMs() - COMMIT_GRACE_MS) {
      throw new Refusal('not_allowed', msg('finance.monthNotOver', { month }));
    }
    for (let isDone = false; !isDone;)
      isDone = await this.dataSource.transaction((manager) => this.closeOldest(manager, month));
    return { liability: (await this.ofMonth(month)).liability };
  }

  /** Closes the oldest open month. Gives true if no month up to `last` was open. */
  private async closeOldest(manager: EntityManager, last: string): Promise<boolean> {
    await manager.query(LOCK_FINANCE);
    const { timeZone } = await this.programme.get(manager);
    const [{ closed, firstAt }] = await manager.query<[{ closed: string | null; firstAt: Date | null }]>(
      'SELECT (SELECT max(month) FROM closed_months) AS closed, (SELECT created_at FROM entries ORDER BY id LIMIT 1) AS "firstAt"',
    );
    const month = closed
      ? monthAfter(closed)
      : ([last, firstAt ? monthAt(firstAt, timeZone) : last].sort()[0] as string);
    if (month > last) return true;

    const period = await periodOf(manager, month, timeZone);
    const { liability, statements } = await this.compute(headingOf(period, true));
    await manager.query('INSERT INTO closed_months VALUES ($1, $2, $3, $4)', [
      month,
      period.startsAt,
      period.endsAt,
      liability,
    ]);
    for (const [id, statement] of statements)
      await manager.query('INSERT INTO closed_statements VALUES ($1, $2, $3)', [month, id, statement]);
    await manager.query('UPDATE programme SET closed_until = $1', [period.endsAt]);
    return false;
  }

  private async compute(heading: Heading): Promise<{ liability: Liability; statements: Map<number, Statement> }> {
    const all = await this.sums(heading, null);
    const withEntries = new Set(all.sums.map(({ partnerId }) => partnerId));
    const partners = (await this.partners.list()).filter(({ id }) => withEntries.has(id));
    return {
      liability: liabilityOf(heading, all),
      statements: new Map(partners.map((each) => [each.id, statementOf(each, heading, all)])),
    };
  }

  private async headingOf(month: string): Promise<Heading> {
    const { timeZone, closedUntil } = await this.programme.get();
    const period = await periodOf(this.dataSource.manager, month, timeZone);
    return headingOf(period, closedUntil !== null && period.endsAt <= closedUntil);
  }

  /** The sums of a month that is being closed are stored permanently, so they are read from the primary. */
  private sums({ month, startsAt, endsAt, isClosed }: Heading, partnerId: number | null): Promise<MonthSums> {
    const period = { month, startsAt: new Date(startsAt), endsAt: new Date(endsAt) };
    return this.snapshots.read((client) => sumsFor(client, period, partnerId), { needsPrimary: isClosed });
  }
}
