import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { msg } from '../../platform/i18n/message.js';
import { matching } from '../../platform/input/checks.js';
import { currency } from '../../platform/input/money.js';
import { Required } from '../../platform/input/rule.js';
import { invalidRequest } from '../../platform/refusal.js';
import { FinanceLock } from './finance-lock.service.js';
import { FinanceCalendar, monthOfDay } from './months.js';
import { openRateStarts, rateStartSql } from './rate-starts.js';
import { reportDay } from './report-day.js';

export const price = matching(/^\d{1,9}(\.\d{1,8})?$/, msg('input.price'));

export class NewRate {
  /** A local date, such as `2026-03-01`. */
  @Required(reportDay) from!: string;
  /** An ISO 4217 code, such as `USD` or `ZWG`. */
  @Required(currency) currency!: string;
  /** What the partner pays for each Spark that it awards, as decimal text. */
  @Required(price) perSparkIssued!: string;
  /** What it is paid for each Spark that is spent with it. */
  @Required(price) perSparkRedeemed!: string;
}

/** In force from the start of its local day until the partner's next. Prices are decimal text, never floating point. */
export interface Rate extends NewRate {
  partnerId: number;
  startsAt: Date;
}

const RATES = `
  SELECT first_day AS "from", coalesce(${rateStartSql('$2')}, starts_at) AS "startsAt", currency,
    per_spark_issued AS "perSparkIssued", per_spark_redeemed AS "perSparkRedeemed"
  FROM rates WHERE partner_id = $1 ORDER BY first_day`;

@Injectable()
export class Rates {
  constructor(
    private readonly dataSource: DataSource,
    private readonly lock: FinanceLock,
  ) {}

  /** Oldest first. A rate that is set during this call is given with its stored start. */
  async of(partnerId: number): Promise<{ rates: Omit<Rate, 'partnerId'>[] }> {
    const calendar = await FinanceCalendar.read(this.dataSource);
    const openStarts = await openRateStarts(this.dataSource, calendar, partnerId, null);
    return { rates: await this.dataSource.query<Rate[]>(RATES, [partnerId, openStarts]) };
  }

  /** Replaces a rate of the same day. */
  set(partnerId: number, { from, currency, perSparkIssued, perSparkRedeemed }: NewRate): Promise<void> {
    return this.lock.hold(async (sql) => {
      const calendar = await FinanceCalendar.read(sql);
      if (calendar.lastClosed && calendar.isClosed(monthOfDay(from))) {
        throw invalidRequest({ from: msg('finance.monthClosed', { month: calendar.lastClosed.month }) });
      }
      await sql.query(
        `INSERT INTO rates VALUES ($1, $2, $3, $4, $5, $6) ON CONFLICT (partner_id, first_day)
         DO UPDATE SET starts_at = $3, currency = $4, per_spark_issued = $5, per_spark_redeemed = $6`,
        [partnerId, from, calendar.startOfOpenDay(from), currency, perSparkIssued, perSparkRedeemed],
      );
    });
  }
}
