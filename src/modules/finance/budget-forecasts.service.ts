import { Injectable } from '@nestjs/common';
import { Clock, DAY_MS } from '../../platform/clock.js';
import { Snapshots } from '../../platform/database/snapshots.service.js';
import { namesOfKinds } from '../ledger/entry-kinds.js';
import { sqlOf } from './sql.js';

/** Two whole weeks, so that every day of the week counts alike. */
export const FORECAST_DAYS = 14;

/** Time enough to invoice a partner and be paid. */
export const WARNING_DAYS = 14;

/** `daysLeft` is rounded down, so a budget with 14 left lasts at least a fortnight. */
export const isRunningOut = (daysLeft: number | null): boolean => daysLeft !== null && daysLeft < WARNING_DAYS;

export interface BudgetForecast {
  partnerId: number;
  remaining: number;
  /** The Sparks that left the budget on a recent day, on average, less those that came back. */
  perDay: number;
  /** Null while the budget is not going down. */
  daysLeft: number | null;
}

/** A partner that began within the fortnight is judged by the time since it began. */
const RECENT_USE = `
  SELECT partner_id AS "partnerId", budget AS remaining, coalesce(used, 0) AS used,
    greatest($1, (
      SELECT created_at FROM entries WHERE partner_id = account.partner_id AND partner_number IS NOT NULL AND member_id IS NOT NULL
      ORDER BY partner_number LIMIT 1
    )) AS since
  FROM partner_accounts AS account LEFT JOIN (
    SELECT partner_id, sum(amount + coalesce(uncovered, 0))::bigint AS used FROM entries
    WHERE created_at >= $1 AND operation = ANY($2) AND ($3::integer IS NULL OR partner_id = $3) GROUP BY 1
  ) AS recent USING (partner_id)
  WHERE partner_id = $3 OR used > 0`;

const BUDGET_KINDS = namesOfKinds((kind) => kind.counterAccount === 'budget');

/** How long budgets will last at their recent pace. */
@Injectable()
export class BudgetForecasts {
  constructor(
    private readonly snapshots: Snapshots,
    private readonly clock: Clock,
  ) {}

  async of(partnerId: number): Promise<BudgetForecast> {
    const [forecast] = await this.read(partnerId);
    return forecast ?? { partnerId, remaining: 0, perDay: 0, daysLeft: null };
  }

  /** Those of every budget that is going down. */
  falling(): Promise<BudgetForecast[]> {
    return this.read(null);
  }

  private async read(partnerId: number | null): Promise<BudgetForecast[]> {
    type Row = { partnerId: number; remaining: number; used: number; since: Date };
    const values = [this.clock.after(-FORECAST_DAYS * DAY_MS), BUDGET_KINDS, partnerId];
    const rows = await this.snapshots.read((client) => sqlOf(client).query<Row[]>(RECENT_USE, values));
    return rows.map(({ used, since, ...budget }) => {
      const perDay = Math.max(used, 0) / Math.max((this.clock.nowMs() - since.getTime()) / DAY_MS, 1);
      const daysLeft = perDay > 0 ? Math.floor(budget.remaining / perDay) : null;
      return { ...budget, perDay: Math.round(perDay), daysLeft };
    });
  }
}
