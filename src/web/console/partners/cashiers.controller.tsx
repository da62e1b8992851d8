import { Controller, Get, Param, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { CurrentActor } from '../../../guards/caller.js';
import { staff } from '../../../guards/staff-rules.js';
import type { OperatorActor } from '../../../modules/auth/staff/rights.js';
import { CheckoutAdmin } from '../../../modules/operator/checkout-admin.service.js';
import { PartnerAdmin } from '../../../modules/operator/partner-admin.service.js';
import { Access } from '../../../platform/http/access.js';
import { PageFilter } from '../../../ui/page.filter.js';
import { sendPage } from '../../../ui/send-page.js';
import { CashierListing, DeviceListing } from '../../shared/checkout/checkout-listings.js';
import { ConsoleContexts } from '../console-contexts.service.js';
import { CONSOLE } from '../layout.js';
import { consoleShopPaths } from '../shops/shop-paths.js';
import { PartnerFrame } from './partner-frame.js';

@Controller(`${CONSOLE}/partners/:clientId/cashiers`)
@Access(staff('organizations_read'))
@UseFilters(PageFilter)
export class ConsoleCashiersController {
  constructor(
    private readonly contexts: ConsoleContexts,
    private readonly partners: PartnerAdmin,
    private readonly admin: CheckoutAdmin,
  ) {}

  @Get()
  async list(
    @CurrentActor() actor: OperatorActor,
    @Param('clientId') clientId: string,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const { cashiers, devices } = await this.admin.list(actor, clientId);
    const [{ partner }, context] = [await this.partners.get(actor, clientId), await this.contexts.of(reply)];
    const [{ link }, paths] = [context, consoleShopPaths(clientId)];
    sendPage(
      reply,
      <PartnerFrame {...{ context, partner }} part="cashiers">
        <CashierListing
          paths={paths}
          linksToTransactions={context.can('people_read')}
          rows={cashiers}
          add={link('add-cashier', clientId)}
          actionsOf={({ id }) => [link('edit-cashier', clientId, id), link('remove-cashier', clientId, id)]}
        />
        <DeviceListing
          paths={paths}
          rows={devices}
          add={link('pair-device', clientId)}
          actionsOf={({ id }) => link('unpair-device', clientId, id)}
        />
      </PartnerFrame>,
    );
  }
}
