import { Injectable } from '@nestjs/common';
import { type RateLimit, RateLimiter } from '../../platform/rate-limiter.service.js';
import { Reports } from '../finance/reports.service.js';
import type { Statement } from '../finance/statement.js';
import { Balances } from '../ledger/balances.service.js';
import { PartnerFeed } from '../ledger/partner-feed.service.js';
import type { MemberActor } from '../members/member-actor.js';
import { Apps } from './apps.service.js';

const RECENT_TRANSACTIONS = 20;
const STATEMENTS: RateLimit = { name: 'statements', count: 30, per: 'minute' };

/** An owner's use cases for their app's figures. */
@Injectable()
export class AppReports {
  constructor(
    private readonly apps: Apps,
    private readonly balances: Balances,
    private readonly feed: PartnerFeed,
    private readonly reports: Reports,
    private readonly limiter: RateLimiter,
  ) {}

  async overview(
    actor: MemberActor,
    clientId: string,
  ): Promise<{ budget: number; recent: Awaited<ReturnType<PartnerFeed['latest']>> }> {
    const app = await this.apps.getOwned(actor, clientId);
    const budget = (await this.balances.budgetsOf([app.id])).get(app.id) ?? 0;
    return { budget, recent: await this.feed.latest(app, RECENT_TRANSACTIONS) };
  }

  /** The month defaults to the current one. */
  async statement(actor: MemberActor, clientId: string, month?: string): Promise<Statement> {
    const app = await this.apps.getOwned(actor, clientId);
    await this.limiter.take(STATEMENTS, app.clientId);
    return this.reports.statement(app, month ?? (await this.reports.thisMonth()));
  }
}
