import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { Clock } from '../../../platform/clock.js';
import type { Outcome } from '../../../platform/envelope.js';
import { msg } from '../../../platform/i18n/message.js';
import { paginationOf, type Pagination, windowOf } from '../../../platform/input/paging.js';
import { KeyedWrites } from '../../../platform/keyed-writes.service.js';
import { moneyText, toMoney } from '../../../platform/money.js';
import { limitReached } from '../../../platform/refusal.js';
import { parseRangeBound } from '../../programme/date-ranges.js';
import { ProgrammeService } from '../../programme/programme.service.js';
import { keyedWriteOf, lockShops, type ShopManager } from '../../shops/shop-manager.js';
import { OfferLimits } from './offer-limits.service.js';
import type { NewRule, RuleQuery } from './rules.input.js';

const MAX_RULES = 10_000;

export interface RuleView {
  id: string;
  currency: string;
  sparks: number;
  per: string;
  /** Null if it holds from the beginning of time. */
  from: string | null;
  excludeCategories: string[];
  excludeSkus: string[];
  /** A sale that is sent late still meets a `replaced` rule, if it was made in that rule's time. */
  status: 'scheduled' | 'current' | 'replaced';
  createdAt: string;
}

export interface RuleResult {
  rule: RuleView;
}

export interface RuleList {
  rules: RuleView[];
  pagination: Pagination;
}

/** The partner `$1`'s, as they stand at `$2`. */
const RULES = `(
  SELECT *, CASE WHEN starts_at > $2 AND id = max(id) OVER (PARTITION BY currency, starts_at) THEN 'scheduled'
    WHEN starts_at > $2 THEN 'replaced'
    WHEN id = first_value(id) OVER (PARTITION BY currency ORDER BY (starts_at > $2) IS TRUE, starts_at DESC NULLS LAST, id DESC)
    THEN 'current' ELSE 'replaced' END AS status
  FROM earning_rules WHERE partner_id = $1) AS rules`;

const NEWEST_FIRST = 'ORDER BY starts_at DESC NULLS LAST, rules.id DESC';

/** Managing a partner's earning rules. None is ever edited: a later one takes its place. */
@Injectable()
export class EarningRules {
  constructor(
    private readonly dataSource: DataSource,
    private readonly keyedWrites: KeyedWrites,
    private readonly programme: ProgrammeService,
    private readonly limits: OfferLimits,
    private readonly clock: Clock,
  ) {}

  async list({ partnerId }: ShopManager, query: RuleQuery): Promise<RuleList> {
    const [{ total }] = await this.dataSource.query<[{ total: number }]>(
      'SELECT count(*) AS total FROM earning_rules WHERE partner_id = $1 AND currency = coalesce($2, currency)',
      [partnerId, query.currency],
    );
    const { limit, offset } = windowOf(query);
    const selection = `currency = coalesce($3, currency) ${NEWEST_FIRST} LIMIT $4 OFFSET $5`;
    const rules = await this.read(this.dataSource.manager, partnerId, selection, [query.currency, limit, offset]);
    return { rules, pagination: paginationOf(query, total) };
  }

  /** One for each currency that has a rule now. */
  current(partnerId: number): Promise<RuleView[]> {
    return this.read(this.dataSource.manager, partnerId, `status = 'current' ORDER BY currency`, []);
  }

  /** Those in use and those to come, by currency and then by start. */
  open(partnerId: number): Promise<RuleView[]> {
    const selection = `status <> 'replaced' ORDER BY currency, starts_at NULLS FIRST`;
    return this.read(this.dataSource.manager, partnerId, selection, []);
  }

  create(by: ShopManager, input: NewRule): Promise<Outcome<RuleResult>> {
    const { partnerId } = by;
    return this.keyedWrites.run(keyedWriteOf(by, 'rules.create', input), async (manager) => {
      const { currency, sparks, per, from, excludeCategories, excludeSkus } = input;
      await lockShops(manager, partnerId);
      const [{ count, isFirst }] = await manager.query<[{ count: number; isFirst: boolean }]>(
        'SELECT count(*), bool_or(currency = $2) IS NOT TRUE AS "isFirst" FROM earning_rules WHERE partner_id = $1',
        [partnerId, currency],
      );
      if (count >= MAX_RULES) throw limitReached('rules', msg('rule.tooMany', { max: MAX_RULES }));

      const [id, now, { timeZone }] = [randomUUID(), this.clock.now(), await this.programme.get(manager)];
      const startsAt = from ? parseRangeBound(from, 'first', timeZone) : isFirst ? null : now;
      const terms = [currency, sparks, moneyText(toMoney(per), currency), excludeCategories ?? [], excludeSkus ?? []];
      await manager.query(
        `INSERT INTO earning_rules (public_id, partner_id, starts_at, created_at, currency, sparks, per, exclude_categories, exclude_skus)
         VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9)`,
        [id, partnerId, startsAt, now, ...terms],
      );
      await this.limits.admit(manager, partnerId, 'rule');
      const [rule] = await this.read(manager, partnerId, 'public_id = $3', [id]);
      return { rule: rule as RuleView };
    });
  }

  private async read(
    manager: EntityManager,
    partnerId: number,
    selection: string,
    values: unknown[],
  ): Promise<RuleView[]> {
    type Row = Omit<RuleView, 'from' | 'createdAt'> & { from: Date | null; createdAt: Date };
    const rows = await manager.query<Row[]>(
      `SELECT public_id AS id, currency, sparks, per::text, starts_at AS "from", exclude_categories AS "excludeCategories",
         exclude_skus AS "excludeSkus", status, created_at AS "createdAt"
       FROM ${RULES} WHERE ${selection}`,
      [partnerId, this.clock.now(), ...values],
    );
    return rows.map((row) => ({
      ...row,
      from: row.from?.toISOString() ?? null,
      createdAt: row.createdAt.toISOString(),
    }));
  }
}
