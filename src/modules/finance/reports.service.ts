import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Clock } from '../../platform/clock.js';
import { Snapshots } from '../../platform/database/snapshots.service.js';
import { oneOf } from '../../platform/input/checks.js';
import { Optional } from '../../platform/input/rule.js';
import { notFound } from '../../platform/refusal.js';
import type { Partner } from '../partners/partner.entity.js';
import { debtsAt, owedOf, type Owed } from './debts.js';
import type { Liability } from './liability.js';
import { computeMonth } from './month-report.js';
import { FinanceCalendar, MONTH } from './months.js';
import { openRateStarts } from './rate-starts.js';
import { sqlOf, type SnapshotSql } from './sql.js';
import { headingOf, statementOf, type Statement } from './statement.js';
import { sumsFor } from './sums.js';
import { unbilled, type UnpricedList } from './unpriced.js';

export class ReportQuery {
  @Optional(oneOf(['csv', 'json'])) format?: 'csv' | 'json';
}

/** Statements and the liability. An open month is worked out from the entries, and a closed one is read as it was stored. */
@Injectable()
export class Reports {
  constructor(
    private readonly dataSource: DataSource,
    private readonly snapshots: Snapshots,
    private readonly clock: Clock,
  ) {}

  async thisMonth(): Promise<string> {
    return (await FinanceCalendar.read(this.dataSource)).monthAt(this.clock.now());
  }

  async statement(partner: Partner, month: string): Promise<Statement> {
    if (!MONTH.test(month)) throw notFound('month');
    const [stored] = await this.dataSource.query<{ statement: Statement }[]>(
      'SELECT statement FROM closed_statements WHERE month = $1 AND partner_id = $2',
      [month, partner.id],
    );
    if (stored) return stored.statement;
    return this.inSnapshot(async (sql) => {
      const calendar = await FinanceCalendar.read(sql);
      const period = calendar.periodOf(month);
      const openStarts = await openRateStarts(sql, calendar, partner.id, period.endsAt);
      const sums = await sumsFor(sql, period, partner.id, openStarts);
      return statementOf(partner, headingOf(period, calendar.isClosed(month)), sums);
    });
  }

  /** With the statement of each partner that had a budget or any movement. */
  async ofMonth(month: string): Promise<{ liability: Liability; statements: Statement[] }> {
    const liability = await this.storedLiability(month);
    if (!liability) return this.compute(month);
    const rows = await this.dataSource.query<{ statement: Statement }[]>(
      'SELECT statement FROM closed_statements WHERE month = $1 ORDER BY partner_id',
      [month],
    );
    return { liability, statements: rows.map(({ statement }) => statement) };
  }

  async liability(month: string): Promise<Liability> {
    return (await this.storedLiability(month)) ?? (await this.compute(month)).liability;
  }

  unbilled(): Promise<UnpricedList> {
    return this.inSnapshot(unbilled);
  }

  private async storedLiability(month: string): Promise<Liability | undefined> {
    if (!MONTH.test(month)) throw notFound('month');
    const [row] = await this.dataSource.query<{ liability: Liability | Omit<Liability, keyof Owed> }[]>(
      'SELECT liability FROM closed_months WHERE month = $1',
      [month],
    );
    if (!row) return undefined;
    const { liability } = row;
    if ('owedByMembers' in liability) return liability;
    // An earlier release stored only the sum. A closed month gains no entries, so its two parts always come out the same.
    const [debt] = await this.inSnapshot((sql) => debtsAt(sql, [new Date(liability.endsAt)]));
    return { ...liability, ...owedOf(liability.closing, debt) };
  }

  private compute(month: string): Promise<{ liability: Liability; statements: Statement[] }> {
    return this.inSnapshot(async (sql) => {
      const calendar = await FinanceCalendar.read(sql);
      const period = calendar.periodOf(month);
      const openStarts = await openRateStarts(sql, calendar, null, period.endsAt);
      const { liability, statements } = await computeMonth(sql, period, calendar.isClosed(month), openStarts);
      return { liability, statements: [...statements.values()] };
    });
  }

  private inSnapshot<Result>(work: (sql: SnapshotSql) => Promise<Result>): Promise<Result> {
    return this.snapshots.read((client) => work(sqlOf(client)));
  }
}
