import { Controller, Get, Param, Res, UseFilters, UseInterceptors } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { AuditInterceptor } from '../../../guards/audit.interceptor.js';
import { actorOf, CurrentActor } from '../../../guards/caller.js';
import { staff } from '../../../guards/staff-rules.js';
import { Alerts } from '../../../modules/alerts/alerts.service.js';
import type { OperatorActor } from '../../../modules/auth/staff/rights.js';
import { Claims } from '../../../modules/claims/claims.service.js';
import { TransactionsQuery } from '../../../modules/finance/transactions/transactions.input.js';
import { CardAdmin } from '../../../modules/operator/card-admin.service.js';
import { MemberAdmin } from '../../../modules/operator/member-admin.service.js';
import { MemberExportAdmin } from '../../../modules/operator/member-export-admin.service.js';
import { MemberSummaries } from '../../../modules/operator/member-summaries.service.js';
import { MessageAdmin } from '../../../modules/operator/message-admin.service.js';
import { TransactionAdmin } from '../../../modules/operator/transaction-admin.service.js';
import { VoucherDesk } from '../../../modules/operator/voucher-desk.service.js';
import { Compatibility } from '../../../modules/partners/compatibility.service.js';
import { RefusedEarns } from '../../../modules/refused-earns/refused-earns.service.js';
import { VouchersQuery } from '../../../modules/vouchers/vouchers.input.js';
import { Access } from '../../../platform/http/access.js';
import { sendDownload } from '../../../platform/http/download.js';
import { QueryString, readQuery } from '../../../platform/http/input.js';
import { pageNumber } from '../../../platform/input/paging.js';
import { Optional } from '../../../platform/input/rule.js';
import { dayOrInstant } from '../../../platform/input/times.js';
import { PageFilter } from '../../../ui/page.filter.js';
import { sendPage } from '../../../ui/send-page.js';
import { VoucherListing } from '../../shared/vouchers/voucher-listing.js';
import { ChangesTab } from '../audit/changes-tab.service.js';
import { MemberMissingSparks } from '../claims/claims.page.js';
import { ConsoleContexts } from '../console-contexts.service.js';
import { CONSOLE, consolePath } from '../layout.js';
import { MemberMessageListing } from '../messages/member-messages.js';
import { CONSOLE_SITE, ConsoleTransactions } from '../transactions/console-transactions.js';
import { CardListing } from './card-listing.js';
import type { MemberProps } from './member-cards.js';
import { MemberFrame } from './member-frame.js';
import { ExpiryListing, HoldListing } from './member-tabs.js';

/** The parameters of the cards, which every tab has. */
class CardsQuery {
  @Optional(dayOrInstant) at?: string;
  @Optional(pageNumber) linksPage?: string;
}

@Controller(`${CONSOLE}/members/:id`)
@Access(staff('people_read'))
@UseFilters(PageFilter)
export class ConsoleMemberController {
  constructor(
    private readonly contexts: ConsoleContexts,
    private readonly admin: MemberAdmin,
    private readonly alerts: Alerts,
    private readonly cardAdmin: CardAdmin,
    private readonly summaries: MemberSummaries,
    private readonly transactionAdmin: TransactionAdmin,
    private readonly changesTab: ChangesTab,
    private readonly compatibility: Compatibility,
    private readonly memberExport: MemberExportAdmin,
    private readonly vouchers: VoucherDesk,
    private readonly claims: Claims,
    private readonly refused: RefusedEarns,
    private readonly messages: MessageAdmin,
  ) {}

  @Get()
  async transactions(
    @Param('id') id: string,
    @QueryString() query: TransactionsQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const frame = await this.frameOf(id, reply);
    const { context, member } = frame;
    const list = await this.transactionAdmin.list(context.actor, { ...query, member: member.id });
    sendPage(
      reply,
      <MemberFrame {...frame} part="">
        <ConsoleTransactions {...{ context, list }} of="member" path={consolePath('members', member.id)} />
      </MemberFrame>,
    );
  }

  @Get('expiry')
  async expiry(@Param('id') id: string, @Res() reply: FastifyReply): Promise<void> {
    const frame = await this.frameOf(id, reply);
    sendPage(
      reply,
      <MemberFrame {...frame} part="expiry">
        <ExpiryListing {...frame} expiries={await this.summaries.expiries(frame.context.actor, id)} />
      </MemberFrame>,
    );
  }

  @Get('holds')
  async holds(@Param('id') id: string, @Res() reply: FastifyReply): Promise<void> {
    const frame = await this.frameOf(id, reply);
    sendPage(
      reply,
      <MemberFrame {...frame} part="holds">
        <HoldListing {...frame} />
      </MemberFrame>,
    );
  }

  @Get('cards')
  async cards(@Param('id') id: string, @Res() reply: FastifyReply): Promise<void> {
    const frame = await this.frameOf(id, reply);
    sendPage(
      reply,
      <MemberFrame {...frame} part="cards">
        <CardListing {...frame} {...await this.cardAdmin.list(frame.context.actor, id)} />
      </MemberFrame>,
    );
  }

  @Get('vouchers')
  async listVouchers(
    @Param('id') id: string,
    @QueryString() query: VouchersQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const frame = await this.frameOf(id, reply);
    const list = await this.vouchers.ofMember(frame.context.actor, id, query);
    const path = consolePath('members', frame.member.id, 'vouchers');
    const empty = { title: 'No vouchers', children: 'The vouchers that this member gets will be listed here.' };
    sendPage(
      reply,
      <MemberFrame {...frame} part="vouchers">
        <VoucherListing {...{ list, path, query, empty }} of="member" site={CONSOLE_SITE} canExport />
      </MemberFrame>,
    );
  }

  @Get('missing')
  async missingSparks(@Param('id') id: string, @Res() reply: FastifyReply): Promise<void> {
    const frame = await this.frameOf(id, reply);
    const [{ actor }, userId] = [frame.context, frame.member.id];
    const [claims, refused] = [await this.claims.list(actor, { userId }), await this.refused.find(actor, { userId })];
    sendPage(
      reply,
      <MemberFrame {...frame} part="missing">
        <MemberMissingSparks member={userId} {...{ claims, refused }} />
      </MemberFrame>,
    );
  }

  @Get('messages')
  async listMessages(@Param('id') id: string, @Res() reply: FastifyReply): Promise<void> {
    const frame = await this.frameOf(id, reply);
    sendPage(
      reply,
      <MemberFrame {...frame} part="messages">
        <MemberMessageListing {...await this.messages.ofMember(frame.context.actor, id)} />
      </MemberFrame>,
    );
  }

  @Get('changes')
  @Access(staff('events_read'))
  async changes(@Param('id') id: string, @Res() reply: FastifyReply): Promise<void> {
    const list = await this.changesTab.list(reply.request, id, consolePath('members', id, 'changes'));
    const frame = await this.frameOf(id, reply);
    sendPage(
      reply,
      <MemberFrame {...frame} part="changes">
        {list}
      </MemberFrame>,
    );
  }

  @Get('export')
  @UseInterceptors(AuditInterceptor)
  async export(
    @CurrentActor() actor: OperatorActor,
    @Param('id') id: string,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    sendDownload(reply, { name: 'member', format: 'json', body: await this.memberExport.asJson(actor, id) });
  }

  private async frameOf(id: string, reply: FastifyReply): Promise<MemberProps> {
    const { at, linksPage } = readQuery(CardsQuery, reply.request);
    const actor = actorOf(reply.request.caller);
    const summary = await this.summaries.of(actor, id);
    return {
      ...summary,
      openAlerts: await this.alerts.countOpen(actor, { userId: summary.member.id }),
      context: await this.contexts.of(reply),
      linked: await this.admin.linkedPartners(actor, id, { page: linksPage }),
      past: at === undefined ? undefined : await this.admin.balanceAt(actor, id, { at }),
      use: await this.compatibility.usedBy(),
    };
  }
}
