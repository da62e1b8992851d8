import { Controller, Get, Param, Post, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { PostedForm } from '../../guards/caller.js';
import { AppCheckout } from '../../modules/apps/app-checkout.service.js';
import type { FormSubmission } from '../../modules/auth/sign-in/forms.service.js';
import { OwnersPairing } from '../../modules/checkout/checkout.input.js';
import { Devices } from '../../modules/checkout/devices.service.js';
import { Workplaces } from '../../modules/checkout/workplaces.service.js';
import { Access, signedIn } from '../../platform/http/access.js';
import { validate } from '../../platform/input/validate.js';
import type { FieldSpec, FormState } from '../../ui/field-spec.js';
import { submitForm } from '../../ui/form-handling.js';
import { PageFilter } from '../../ui/page.filter.js';
import { seeOther, sendPage } from '../../ui/send-page.js';
import { pairingFields } from '../shared/checkout/checkout-fields.js';
import { deviceFacts, UNPAIRING_WARNING } from '../shared/checkout/checkout-listings.js';
import { CheckoutConfirmPage, CheckoutFormPage, PairingPage } from './cashiers.page.js';
import { appPath, appRoute, type PortalContext } from './layout.js';
import { ShopContexts } from './shops/shop-contexts.service.js';

/** Pairing needs a recent sign-in. Unpairing a lost phone does not wait for one. */
@Controller(appRoute('devices'))
@Access(signedIn())
@UseFilters(PageFilter)
export class AppDevicesController {
  constructor(
    private readonly contexts: ShopContexts,
    private readonly checkout: AppCheckout,
    private readonly devices: Devices,
    private readonly workplaces: Workplaces,
  ) {}

  /** A till's own page links here with `?tillId=`. */
  @Get('new')
  @Access(signedIn({ mustBeFresh: true }))
  async blank(@Res() reply: FastifyReply): Promise<void> {
    const { by, ...context } = await this.contexts.of(reply);
    const [workplaces, { tillId }] = [await this.workplaces.of(by), reply.request.query as { tillId?: unknown }];
    const values = { tillId: workplaces.tills.find(({ id }) => id === tillId)?.id };
    sendForm(reply, context, pairingFields(workplaces), { values });
  }

  @Post('new')
  @Access(signedIn({ mustBeFresh: true }))
  async pair(@PostedForm() form: FormSubmission, @Res() reply: FastifyReply): Promise<void> {
    const { by, ...context } = await this.contexts.of(reply);
    const fields = pairingFields(await this.workplaces.of(by));
    const state = await submitForm(reply, fields, form, async (values) => {
      const pairing = await this.checkout.startPairing(
        context.actor,
        context.app.clientId,
        validate(OwnersPairing, values),
      );
      sendPage(reply, <PairingPage {...context} pairing={pairing} />, { hasSecret: true });
    });
    if (state) sendForm(reply, context, fields, state);
  }

  @Get(':id')
  async confirmUnpairing(@Param('id') id: string, @Res() reply: FastifyReply): Promise<void> {
    const { by, ...context } = await this.contexts.of(reply);
    const { device } = await this.devices.get(by, id);
    const asking = { question: 'Unpair this phone?', facts: deviceFacts(device), warning: UNPAIRING_WARNING };
    sendPage(
      reply,
      <CheckoutConfirmPage {...context} {...asking} button="Unpair" path={appPath(context.app, 'devices', id)} />,
    );
  }

  @Post(':id')
  async unpair(@Param('id') id: string, @Res() reply: FastifyReply): Promise<void> {
    const { by, app } = await this.contexts.of(reply);
    await this.devices.unpair(by, id, {});
    seeOther(reply, appPath(app, 'cashiers'), 'The phone is unpaired.');
  }
}

function sendForm(reply: FastifyReply, context: PortalContext, fields: FieldSpec[], state: FormState): void {
  const page = { title: 'Pair a phone', button: 'Make a pairing code', path: appPath(context.app, 'devices', 'new') };
  sendPage(reply, <CheckoutFormPage {...context} {...page} {...{ fields, state }} />);
}
