import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { msg } from '../../platform/i18n/message.js';
import { matching } from '../../platform/input/checks.js';
import { Required, type Check } from '../../platform/input/rule.js';
import { isDay } from '../../platform/input/times.js';
import { invalidRequest } from '../../platform/refusal.js';
import { parseLocalDay } from '../programme/calendar.js';
import { ProgrammeService } from '../programme/programme.service.js';

const CURRENCIES = [...new Set([...Intl.supportedValuesOf('currency'), 'ZWG'])];

const currency: Check = (value) => (CURRENCIES.includes(value as string) ? undefined : msg('input.currency'));
const price = matching(/^\d{1,9}(\.\d{1,8})?$/, msg('input.price'));
const day: Check = (value) =>
  typeof value === 'string' && isDay(value) && value >= '2000' ? undefined : msg('input.day');

export class NewRate {
  /** A local date, such as `2026-03-01`. */
  @Required(day) from!: string;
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

/** Oldest first. `$1` is a partner's ID, or null for all. */
export const RATES = `
  SELECT partner_id AS "partnerId", first_day AS "from", starts_at AS "startsAt", currency,
    per_spark_issued AS "perSparkIssued", per_spark_redeemed AS "perSparkRedeemed"
  FROM rates WHERE $1::integer IS NULL OR partner_id = $1 ORDER BY starts_at`;

/** Held while a month is being closed, and while a rate is being set. */
export const LOCK_FINANCE = 'SELECT pg_advisory_xact_lock(3, 0)';

@Injectable()
export class Rates {
  constructor(
    private readonly dataSource: DataSource,
    private readonly programme: ProgrammeService,
  ) {}

  async of(partnerId: number): Promise<{ rates: Omit<Rate, 'partnerId'>[] }> {
    const rates = await this.dataSource.query<Rate[]>(RATES, [partnerId]);
    return { rates: rates.map(({ partnerId: _, ...rate }) => rate) };
  }

  /** Replaces a rate of the same day. */
  set(partnerId: number, { from, currency, perSparkIssued, perSparkRedeemed }: NewRate): Promise<void> {
    return this.dataSource.transaction(async (manager) => {
      await manager.query(LOCK_FINANCE);
      const { timeZone, closedUntil } = await this.programme.get(manager);
      const [{ lastClosed }] = await manager.query<[{ lastClosed: string | null }]>(
        'SELECT max(month) AS "lastClosed" FROM closed_months',
      );
      if (lastClosed !== null && from.slice(0, 'YYYY-MM'.length) <= lastClosed) {
        throw invalidRequest({ from: msg('finance.monthClosed', { month: lastClosed }) });
      }
      const startsAt = new Date(Math.max(parseLocalDay(from, timeZone).startMs, closedUntil?.getTime() ?? 0));
      await manager.query(
        `INSERT INTO rates VALUES ($1, $2, $3, $4, $5, $6) ON CONFLICT (partner_id, first_day)
         DO UPDATE SET starts_at = $3, currency = $4, per_spark_issued = $5, per_spark_redeemed = $6`,
        [partnerId, from, startsAt, currency, perSparkIssued, perSparkRedeemed],
      );
    });
  }
}
