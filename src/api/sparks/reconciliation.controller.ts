import { Controller, Get } from '@nestjs/common';
import { CurrentCaller, type PartnerCaller } from '../../guards/caller.js';
import { Balances } from '../../modules/ledger/balances.service.js';
import { FeedQuery, PartnerFeed, type FeedPage } from '../../modules/ledger/partner-feed.service.js';
import { PartnersService } from '../../modules/partners/partners.service.js';
import type { Caps } from '../../modules/programme/programme.entity.js';
import { Access, partner } from '../../platform/http/access.js';
import { QueryString } from '../../platform/http/input.js';

export interface Budget extends Caps {
  remaining: number;
}

/** What a partner checks its own records against. */
@Controller('api/v1/sparks')
@Access(partner())
export class ReconciliationController {
  constructor(
    private readonly partners: PartnersService,
    private readonly feed: PartnerFeed,
    private readonly balances: Balances,
  ) {}

  /**
   * Read the partner's own transactions. They come oldest first, and each exactly once: send `next` as `after` until
   * a page is empty.
   */
  @Get('transactions')
  async transactions(@CurrentCaller() caller: PartnerCaller, @QueryString() query: FeedQuery): Promise<FeedPage> {
    return this.feed.read(await this.partners.get(caller.partner.clientId), query);
  }

  /** Read the partner's budget and caps. */
  @Get('budget')
  async budget(@CurrentCaller() caller: PartnerCaller): Promise<Budget> {
    const { id, dailyCap, monthlyCap } = await this.partners.get(caller.partner.clientId);
    return { remaining: (await this.balances.budgetsOf([id])).get(id) ?? 0, dailyCap, monthlyCap };
  }
}
