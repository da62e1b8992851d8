import { Controller, Get, Param, Res, UseFilters, UseInterceptors } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { AuditInterceptor } from '../../../guards/audit.interceptor.js';
import { actorOf, CurrentActor } from '../../../guards/caller.js';
import { staff } from '../../../guards/staff-rules.js';
import { Alerts } from '../../../modules/alerts/alerts.service.js';
import type { OperatorActor } from '../../../modules/auth/staff/rights.js';
import { DaysQuery } from '../../../modules/finance/period-figures.service.js';
import { TransactionsQuery } from '../../../modules/finance/transactions/transactions.input.js';
import { FinanceAdmin } from '../../../modules/operator/finance-admin.service.js';
import { IntegrationAdmin } from '../../../modules/operator/integration-admin.service.js';
import { MemberAdmin } from '../../../modules/operator/member-admin.service.js';
import type { MemberView } from '../../../modules/operator/member-views.service.js';
import { PartnerAdmin } from '../../../modules/operator/partner-admin.service.js';
import { PartnerTrade } from '../../../modules/operator/partner-trade.service.js';
import { RewardList, RewardListQuery } from '../../../modules/operator/reward-list.service.js';
import { TransactionAdmin } from '../../../modules/operator/transaction-admin.service.js';
import { Compatibility } from '../../../modules/partners/compatibility.service.js';
import { DeliveryQuery } from '../../../modules/webhooks/delivery.input.js';
import { Access } from '../../../platform/http/access.js';
import { sendDownload } from '../../../platform/http/download.js';
import { QueryString } from '../../../platform/http/input.js';
import { PageFilter } from '../../../ui/page.filter.js';
import { sendPage } from '../../../ui/send-page.js';
import { DeliveryDetailsView } from '../../shared/webhooks/delivery-details.js';
import { deliveryFile } from '../../shared/webhooks/delivery-file.js';
import { DeliveryBadge, DeliveryListing } from '../../shared/webhooks/delivery-listing.js';
import { eventWords } from '../../shared/webhooks/event-words.js';
import { ChangesTab } from '../audit/changes-tab.service.js';
import { ConsoleContexts } from '../console-contexts.service.js';
import { CONSOLE, consolePath } from '../layout.js';
import { PageActions } from '../page-actions.js';
import { RewardListing } from '../rewards/reward-listing.js';
import { ConsoleTransactions } from '../transactions/console-transactions.js';
import { PartnerOwnersPage } from './owners.page.js';
import { PartnerFrame, PartnerSubpage, type PartnerProps } from './partner-frame.js';
import { PartnerSettingsPage } from './settings.page.js';
import { PartnerSummaryPage } from './summary.page.js';

@Controller(`${CONSOLE}/partners/:clientId`)
@Access(staff('organizations_read'))
@UseFilters(PageFilter)
export class ConsolePartnerController {
  constructor(
    private readonly contexts: ConsoleContexts,
    private readonly admin: PartnerAdmin,
    private readonly alerts: Alerts,
    private readonly trade: PartnerTrade,
    private readonly transactionAdmin: TransactionAdmin,
    private readonly members: MemberAdmin,
    private readonly rewardList: RewardList,
    private readonly finance: FinanceAdmin,
    private readonly integrations: IntegrationAdmin,
    private readonly compatibility: Compatibility,
    private readonly changesTab: ChangesTab,
  ) {}

  @Get()
  async summary(
    @Param('clientId') clientId: string,
    @QueryString() days: DaysQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const frame = await this.frameOf(clientId, reply);
    const trade = await this.trade.of(frame.context.actor, clientId, days);
    const openAlerts = await this.alerts.countOpen(frame.context.actor, { clientId });
    sendPage(reply, <PartnerSummaryPage {...frame} {...trade} openAlerts={openAlerts} />);
  }

  @Get('transactions')
  @Access(staff('people_read'))
  async transactions(
    @CurrentActor() actor: OperatorActor,
    @Param('clientId') clientId: string,
    @QueryString() query: TransactionsQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const list = await this.transactionAdmin.list(actor, { ...query, partner: clientId });
    const [frame, path] = [await this.frameOf(clientId, reply), consolePath('partners', clientId, 'transactions')];
    sendPage(
      reply,
      <PartnerFrame {...frame} part="transactions">
        <ConsoleTransactions context={frame.context} of="partner" {...{ list, path }} />
      </PartnerFrame>,
    );
  }

  @Get('rewards')
  async rewards(
    @Param('clientId') clientId: string,
    @QueryString() filters: RewardListQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const [frame, query] = [await this.frameOf(clientId, reply), { ...filters, partner: clientId }];
    const rewards = await this.rewardList.page(frame.context.actor, query);
    sendPage(
      reply,
      <PartnerFrame {...frame} part="rewards">
        <RewardListing
          context={frame.context}
          path={consolePath('partners', clientId, 'rewards')}
          {...{ query, rewards }}
        />
      </PartnerFrame>,
    );
  }

  @Get('owners')
  async owners(@Param('clientId') clientId: string, @Res() reply: FastifyReply): Promise<void> {
    const frame = await this.frameOf(clientId, reply);
    const [{ actor }, owners] = [frame.context, [] as MemberView[]];
    for (const id of (await this.admin.ownersOf(actor, clientId)).owners)
      owners.push((await this.members.get(actor, id)).member);
    sendPage(reply, <PartnerOwnersPage {...frame} owners={owners} />);
  }

  @Get('deliveries')
  async deliveries(
    @Param('clientId') clientId: string,
    @QueryString() query: DeliveryQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const frame = await this.frameOf(clientId, reply);
    const [{ actor, can, link }, path] = [frame.context, consolePath('partners', clientId, 'deliveries')];
    sendPage(
      reply,
      <PartnerFrame {...frame} part="deliveries">
        <DeliveryListing
          {...{ path, query }}
          log={await this.admin.deliveriesOf(actor, clientId, query)}
          urlOf={can('organizations_write') ? ({ id }) => `${path}/${id}` : undefined}
          resend={({ id }) => link('resend', clientId, id)}
        />
      </PartnerFrame>,
    );
  }

  @Get('deliveries/export')
  @UseInterceptors(AuditInterceptor)
  async exportDeliveries(
    @CurrentActor() actor: OperatorActor,
    @Param('clientId') clientId: string,
    @QueryString() query: DeliveryQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const deliveries = await this.integrations.allDeliveriesOf(actor, clientId, query);
    sendDownload(reply, deliveryFile(deliveries, (await this.contexts.of(reply)).timeZone));
  }

  @Get('deliveries/:id')
  @Access(staff('organizations_write'))
  async delivery(
    @CurrentActor() actor: OperatorActor,
    @Param('clientId') clientId: string,
    @Param('id') id: string,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const { delivery } = await this.integrations.deliveryOf(actor, clientId, id);
    const { context, partner } = await this.frameOf(clientId, reply);

    sendPage(
      reply,
      <PartnerSubpage
        {...{ context, partner }}
        under="Deliveries"
        title={eventWords(delivery.type)}
        badges={<DeliveryBadge status={delivery.status} />}
        actions={<PageActions context={context} id={clientId} main={[['resend', 'Send', id]]} />}
      >
        <DeliveryDetailsView delivery={delivery} />
      </PartnerSubpage>,
    );
  }

  @Get('settings')
  async settings(@Param('clientId') clientId: string, @Res() reply: FastifyReply): Promise<void> {
    const frame = await this.frameOf(clientId, reply);
    const { actor, can } = frame.context;
    const rates = can('books_read') ? (await this.finance.ratesOf(actor, clientId)).rates : undefined;
    const { secrets } = await this.integrations.secretsOf(actor, clientId);
    const use = await this.compatibility.usedBy(clientId);
    sendPage(reply, <PartnerSettingsPage {...frame} {...{ rates, secrets, use }} />);
  }

  @Get('changes')
  @Access(staff('events_read'))
  async changes(@Param('clientId') clientId: string, @Res() reply: FastifyReply): Promise<void> {
    const list = await this.changesTab.list(reply.request, clientId, consolePath('partners', clientId, 'changes'));
    const frame = await this.frameOf(clientId, reply);
    sendPage(
      reply,
      <PartnerFrame {...frame} part="changes">
        {list}
      </PartnerFrame>,
    );
  }

  private async frameOf(clientId: string, reply: FastifyReply): Promise<PartnerProps> {
    const { partner } = await this.admin.get(actorOf(reply.request.caller), clientId);
    return { context: await this.contexts.of(reply), partner };
  }
}
