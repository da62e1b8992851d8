import { Controller, Get, Param, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { CurrentActor } from '../../guards/caller.js';
import { staff } from '../../guards/staff-rules.js';
import type { OperatorActor } from '../../modules/auth/staff/rights.js';
import { MembersService } from '../../modules/members/members.service.js';
import { FinanceAdmin } from '../../modules/operator/finance-admin.service.js';
import { PartnerAdmin } from '../../modules/operator/partner-admin.service.js';
import { RewardsService } from '../../modules/rewards/rewards.service.js';
import { Access } from '../../platform/http/access.js';
import { QueryString } from '../../platform/http/input.js';
import { PagedQuery } from '../../platform/input/paging.js';
import { PageFilter } from '../../ui/page.filter.js';
import { sendPage } from '../../ui/send-page.js';
import { ConsoleContexts } from './console-contexts.service.js';
import { CONSOLE, SearchQuery } from './layout.js';
import { DeliveriesPage, ListingsPage } from './partner-lists.page.js';
import { ConsolePartnerPage } from './partner.page.js';
import { ConsolePartnersPage } from './partners.page.js';

@Controller(`${CONSOLE}/partners`)
@Access(staff('organizations_read'))
@UseFilters(PageFilter)
export class ConsolePartnersController {
  constructor(
    private readonly contexts: ConsoleContexts,
    private readonly admin: PartnerAdmin,
    private readonly members: MembersService,
    private readonly rewards: RewardsService,
    private readonly finance: FinanceAdmin,
  ) {}

  /** Partners that wait for review come first. */
  @Get()
  async list(
    @CurrentActor() actor: OperatorActor,
    @QueryString() query: SearchQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const found = await this.admin.search(actor, query.q?.trim() ?? '', query);
    sendPage(reply, <ConsolePartnersPage context={await this.contexts.of(reply)} query={query} {...found} />);
  }

  @Get(':clientId')
  async show(
    @CurrentActor() actor: OperatorActor,
    @Param('clientId') clientId: string,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const [context, { partner }] = [await this.contexts.of(reply), await this.admin.get(actor, clientId)];
    const owners = await this.members.namesOf((await this.admin.ownersOf(actor, clientId)).owners);
    const rates = context.can('books_read') ? (await this.finance.ratesOf(actor, clientId)).rates : undefined;
    const recent = await this.admin.recentTransactions(actor, clientId, 10);
    sendPage(reply, <ConsolePartnerPage {...{ context, partner, owners, rates, recent }} />);
  }

  @Get(':clientId/deliveries')
  async deliveries(
    @CurrentActor() actor: OperatorActor,
    @Param('clientId') clientId: string,
    @QueryString() query: PagedQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const [{ partner }, log] = [
      await this.admin.get(actor, clientId),
      await this.admin.deliveriesOf(actor, clientId, query),
    ];
    sendPage(reply, <DeliveriesPage context={await this.contexts.of(reply)} partner={partner} log={log} />);
  }

  @Get(':clientId/rewards')
  async listings(
    @CurrentActor() actor: OperatorActor,
    @Param('clientId') clientId: string,
    @QueryString() query: PagedQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const [{ partner }, rewards] = [
      await this.admin.get(actor, clientId),
      await this.rewards.pageOf(actor, clientId, query),
    ];
    sendPage(reply, <ListingsPage context={await this.contexts.of(reply)} partner={partner} {...rewards} />);
  }
}
