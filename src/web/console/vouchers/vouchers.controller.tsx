import { Controller, Get, Param, Res, UseFilters, UseInterceptors } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { AuditInterceptor } from '../../../guards/audit.interceptor.js';
import { staff } from '../../../guards/staff-rules.js';
import { PartnerAdmin } from '../../../modules/operator/partner-admin.service.js';
import { VoucherDesk } from '../../../modules/operator/voucher-desk.service.js';
import { VouchersQuery } from '../../../modules/vouchers/vouchers.input.js';
import { Access } from '../../../platform/http/access.js';
import { sendDownload } from '../../../platform/http/download.js';
import { QueryString } from '../../../platform/http/input.js';
import { PageFilter } from '../../../ui/page.filter.js';
import { sendPage } from '../../../ui/send-page.js';
import { urlWith } from '../../../ui/url.js';
import { VoucherBadge, VoucherDetails } from '../../shared/vouchers/voucher-details.js';
import { voucherFile } from '../../shared/vouchers/voucher-file.js';
import { VoucherListing } from '../../shared/vouchers/voucher-listing.js';
import { ConsoleContexts } from '../console-contexts.service.js';
import { CONSOLE, consolePath } from '../layout.js';
import { PageActions } from '../page-actions.js';
import { PartnerFrame, PartnerSubpage } from '../partners/partner-frame.js';
import { CONSOLE_SITE } from '../transactions/console-transactions.js';

const EMPTY = {
  title: 'No vouchers yet',
  children: "When members get this partner's voucher rewards, each voucher will be listed here.",
};

@Controller(CONSOLE)
@Access(staff('people_read'))
@UseFilters(PageFilter)
export class ConsoleVouchersController {
  constructor(
    private readonly contexts: ConsoleContexts,
    private readonly vouchers: VoucherDesk,
    private readonly partners: PartnerAdmin,
  ) {}

  @Get('partners/:clientId/vouchers')
  async ofPartner(
    @Param('clientId') clientId: string,
    @QueryString() query: VouchersQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const context = await this.contexts.of(reply);
    const list = await this.vouchers.ofPartner(context.actor, clientId, query);
    const { partner } = await this.partners.get(context.actor, clientId);
    const path = consolePath('partners', clientId, 'vouchers');
    sendPage(
      reply,
      <PartnerFrame {...{ context, partner }} part="vouchers">
        <VoucherListing
          {...{ list, path, query }}
          of="partner"
          site={CONSOLE_SITE}
          empty={EMPTY}
          canExport={context.can('books_read')}
        />
      </PartnerFrame>,
    );
  }

  @Get('partners/:clientId/vouchers/export')
  @Access(staff('books_read'))
  @UseInterceptors(AuditInterceptor)
  async exportOfPartner(
    @Param('clientId') clientId: string,
    @QueryString() query: VouchersQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const { actor, timeZone } = await this.contexts.of(reply);
    sendDownload(reply, voucherFile(await this.vouchers.allOfPartner(actor, clientId, query), timeZone));
  }

  @Get('members/:id/vouchers/export')
  @UseInterceptors(AuditInterceptor)
  async exportOfMember(
    @Param('id') id: string,
    @QueryString() query: VouchersQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const { actor, timeZone } = await this.contexts.of(reply);
    sendDownload(reply, voucherFile(await this.vouchers.allOfMember(actor, id, query), timeZone));
  }

  @Get('vouchers/:id')
  async show(@Param('id') id: string, @Res() reply: FastifyReply): Promise<void> {
    const context = await this.contexts.of(reply);
    const record = await this.vouchers.get(context.actor, id);
    const { userId, clientId, partnerName, reward, status } = record.voucher;

    const actions = status === 'issued' && (
      <PageActions
        context={context}
        id={userId}
        main={[['cancel-voucher', 'Undo2', id]]}
        more={[['use-voucher', 'Check', id]]}
      />
    );
    const rewardUrl = urlWith(consolePath('partners', clientId, 'rewards'), { q: reward.name });
    sendPage(
      reply,
      <PartnerSubpage
        {...{ context, actions }}
        partner={{ clientId, name: partnerName }}
        under="Vouchers"
        title={`Voucher for ${reward.name}`}
        badges={<VoucherBadge voucher={record.voucher} />}
      >
        <VoucherDetails {...record} site={CONSOLE_SITE} rewardUrl={rewardUrl} />
      </PartnerSubpage>,
    );
  }
}
