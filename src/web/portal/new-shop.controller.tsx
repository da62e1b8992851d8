import { Controller, Get, Post, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { CurrentCaller, PostedForm, type BrowserCaller } from '../../guards/caller.js';
import { AppCheckout } from '../../modules/apps/app-checkout.service.js';
import type { FormSubmission } from '../../modules/auth/sign-in/forms.service.js';
import { memberActorOf } from '../../modules/auth/sign-in/session.entity.js';
import { NewPartner } from '../../modules/partners/partner.input.js';
import { Access, signedIn } from '../../platform/http/access.js';
import { validate } from '../../platform/input/validate.js';
import type { FormState } from '../../ui/field-spec.js';
import { submitForm } from '../../ui/form-handling.js';
import { PageFilter } from '../../ui/page.filter.js';
import { seeOther, sendPage } from '../../ui/send-page.js';
import { PATHS } from '../shared/paths.js';
import { Viewers } from '../shared/viewers.service.js';
import { NEW_SHOP_FIELDS } from './app-fields.js';
import { appPath } from './layout.js';
import { NewShopPage } from './new-app.page.js';

@Controller(PATHS.newShop)
@Access(signedIn())
@UseFilters(PageFilter)
export class NewShopController {
  constructor(
    private readonly viewers: Viewers,
    private readonly checkout: AppCheckout,
  ) {}

  @Get()
  blank(@CurrentCaller() caller: BrowserCaller, @Res() reply: FastifyReply): Promise<void> {
    return this.send(reply, caller, { values: {} });
  }

  @Post()
  async register(
    @CurrentCaller() caller: BrowserCaller,
    @PostedForm() form: FormSubmission,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const state = await submitForm(reply, NEW_SHOP_FIELDS, form, async (values) => {
      const about = validate(NewPartner, { ...values, redirectUris: [] });
      const shop = await this.checkout.registerShop(memberActorOf(caller.session), about);
      seeOther(reply, appPath(shop), 'Your shop is registered.');
    });
    if (state) await this.send(reply, caller, state);
  }

  private async send(reply: FastifyReply, caller: BrowserCaller, state: FormState): Promise<void> {
    sendPage(reply, <NewShopPage viewer={await this.viewers.of(caller, reply)} state={state} />);
  }
}
