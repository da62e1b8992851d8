import { Injectable } from '@nestjs/common';
import pLimit from 'p-limit';
import { DataSource } from 'typeorm';
import { Clock, MINUTE_MS } from '../../platform/clock.js';
import { Snapshots } from '../../platform/database/snapshots.service.js';
import { msg } from '../../platform/i18n/message.js';
import { queryBoolean } from '../../platform/input/checks.js';
import { Optional } from '../../platform/input/rule.js';
import { Refusal, unavailable } from '../../platform/refusal.js';
import { FinanceLock } from './finance-lock.service.js';
import type { Liability } from './liability.js';
import { computeMonth, type ComputedMonth } from './month-report.js';
import { FinanceCalendar, monthAfter, type Period } from './months.js';
import { couldStartBySql, openRateStarts, storeRateStarts } from './rate-starts.js';
import { Reports } from './reports.service.js';
import { sqlOf, type SnapshotSql, type Sql } from './sql.js';
import { unpricedIn, type UnpricedList } from './unpriced.js';
import { fenceWritesBefore } from './write-fence.js';

/** A month can be closed only this long after its end, so that a clock which is a little ahead does not end it early. */
const COMMIT_GRACE_MS = 5 * MINUTE_MS;
const MAX_TRIES_PER_MONTH = 3;
const MAX_NAMED_IN_REFUSAL = 10;

export class ClosingQuery {
  /** With `true`, nothing is closed if any Sparks in those months have no rate. */
  @Optional(queryBoolean) requireRates?: 'true' | 'false';
}

/** What closing a month would do. */
export interface ClosingPreview extends UnpricedList {
  /** The open months that it would close, oldest first. */
  months: string[];
}

export interface ClosingResult extends UnpricedList {
  liability: Liability;
  /** The months that this request closed, oldest first. It is empty if they were closed already. */
  months: string[];
}

/** A month that has been worked out, and is not yet stored. */
interface Draft extends ComputedMonth {
  period: Period;
  openStarts: string;
  basis: string;
}

/** Changes whenever a month is closed, or a rate is set that could price the month that ends at `$1`. */
const BASIS = `
  SELECT concat_ws(' ', (SELECT count(*) FROM closed_months),
    (SELECT md5(string_agg(concat_ws(',', partner_id, first_day, currency, per_spark_issued, per_spark_redeemed), ' ' ORDER BY partner_id, first_day))
     FROM rates WHERE ${couldStartBySql('$1')}),
    (SELECT md5(string_agg(late_rates::text, ' ' ORDER BY partner_id, month)) FROM late_rates)
  ) AS basis`;

async function basisOf(sql: Sql, { endsAt }: Period): Promise<string> {
  const [{ basis }] = await sql.query<[{ basis: string }]>(BASIS, [endsAt]);
  return basis;
}

/**
 * Closes months. A month is worked out in a snapshot, with no lock. It is then stored under the lock, unless a rate was
 * set or a month was closed meanwhile. So the lock is held briefly, and its holder needs no second connection.
 */
@Injectable()
export class MonthClosing {
  /** Closings wait here, without a connection, and most then find nothing left to do. */
  private readonly oneAtATime = pLimit(1);

  constructor(
    private readonly dataSource: DataSource,
    private readonly snapshots: Snapshots,
    private readonly lock: FinanceLock,
    private readonly reports: Reports,
    private readonly clock: Clock,
  ) {}

  preview(month: string): Promise<ClosingPreview> {
    return this.withOpenMonths(month, async (sql, calendar, months) => ({
      months,
      ...(await unpricedIn(sql, calendar, months)),
    }));
  }

  /** Closes this month and every open month before it, permanently. It is safe to repeat. */
  close(month: string, { requireRates = false } = {}): Promise<ClosingResult> {
    return this.oneAtATime(async () => {
      const preview = await this.preview(month);
      if (requireRates && preview.unpricedCount > 0) throw unpricedRefusal(preview);
      const months = preview.months.length > 0 ? await this.closeUpTo(month) : [];
      return { ...preview, months, liability: await this.reports.liability(month) };
    });
  }

  private async closeUpTo(last: string): Promise<string[]> {
    await fenceWritesBefore(this.dataSource, (await FinanceCalendar.read(this.dataSource)).periodOf(last).endsAt);
    const closed: string[] = [];
    const tries = new Map<string, number>();
    for (let draft = await this.draftOldest(last); draft; draft = await this.draftOldest(last)) {
      const { month } = draft.period;
      tries.set(month, (tries.get(month) ?? 0) + 1);
      if (await this.store(draft)) closed.push(month);
      else if (tries.get(month) === MAX_TRIES_PER_MONTH) throw unavailable(msg('finance.ratesChanging', { month }));
    }
    return closed;
  }

  /** Gives nothing if no month up to `last` is open. */
  private draftOldest(last: string): Promise<Draft | undefined> {
    return this.withOpenMonths(last, async (sql, calendar, [month]) => {
      if (month === undefined) return undefined;
      const period = calendar.periodOf(month);
      const openStarts = await openRateStarts(sql, calendar, null, period.endsAt);
      const basis = await basisOf(sql, period);
      return { period, openStarts, basis, ...(await computeMonth(sql, period, true, openStarts)) };
    });
  }

  /** Gives false, and stores nothing, if the draft is out of date. */
  private store({ period, openStarts, basis, liability, statements }: Draft): Promise<boolean> {
    const { month, startsAt, endsAt } = period;
    return this.lock.hold(async (sql) => {
      if ((await basisOf(sql, period)) !== basis) return false;
      await storeRateStarts(sql, openStarts);
      await sql.query('INSERT INTO closed_months VALUES ($1, $2, $3, $4)', [month, startsAt, endsAt, liability]);
      for (const [id, statement] of statements)
        await sql.query('INSERT INTO closed_statements VALUES ($1, $2, $3)', [month, id, statement]);
      await sql.query('UPDATE programme SET closed_until = $1', [endsAt]);
      return true;
    });
  }

  /** Runs `work` in a snapshot, with the open months up to `last`. What it reads is stored for good, so it uses the primary. */
  private withOpenMonths<Result>(
    last: string,
    work: (sql: SnapshotSql, calendar: FinanceCalendar, months: string[]) => Promise<Result>,
  ): Promise<Result> {
    const latestEnd = this.clock.after(-COMMIT_GRACE_MS);
    return this.snapshots.read(
      async (client) => {
        const sql = sqlOf(client);
        const calendar = await FinanceCalendar.read(sql);
        if (calendar.periodOf(last).endsAt > latestEnd)
          throw new Refusal('not_allowed', msg('finance.monthNotOver', { month: last }));
        const months = [];
        for (let month = await firstOpenMonth(sql, calendar, last); month <= last; month = monthAfter(month))
          months.push(month);
        return work(sql, calendar, months);
      },
      { needsPrimary: true },
    );
  }
}

/** With no month closed yet, it is that of the first entry, or `last` if that is earlier. */
async function firstOpenMonth(sql: Sql, calendar: FinanceCalendar, last: string): Promise<string> {
  if (calendar.lastClosed) return monthAfter(calendar.lastClosed.month);
  const [first] = await sql.query<{ at: Date }[]>('SELECT created_at AS at FROM entries ORDER BY id LIMIT 1');
  const month = first ? calendar.monthAt(first.at) : last;
  return month < last ? month : last;
}

function unpricedRefusal(preview: ClosingPreview): Refusal {
  const named = preview.unpriced.slice(0, MAX_NAMED_IN_REFUSAL);
  const sentences = named.map(({ partnerName, month }) => msg('finance.noRate', { partnerName, month }));
  const more = preview.unpricedCount - named.length;
  return new Refusal('not_allowed', msg('finance.unpriced', { sentences, more }), { ...preview });
}
