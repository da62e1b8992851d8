import { Controller, Get, Param, Post, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { PostedForm } from '../../guards/caller.js';
import { AppProgress } from '../../modules/apps/app-progress.service.js';
import type { FormSubmission } from '../../modules/auth/sign-in/forms.service.js';
import { Cashiers, type CashierView } from '../../modules/checkout/cashiers.service.js';
import { CashierChanges, NewCashier } from '../../modules/checkout/checkout.input.js';
import { Devices } from '../../modules/checkout/devices.service.js';
import { Workplaces } from '../../modules/checkout/workplaces.service.js';
import { Access, signedIn } from '../../platform/http/access.js';
import { validate } from '../../platform/input/validate.js';
import { Settings } from '../../platform/settings/settings.js';
import type { FieldSpec, FormState } from '../../ui/field-spec.js';
import { submitEdit, submitForm } from '../../ui/form-handling.js';
import { PageFilter } from '../../ui/page.filter.js';
import { seeOther, sendPage } from '../../ui/send-page.js';
import { cashierFields } from '../shared/checkout/checkout-fields.js';
import { REMOVAL_WARNING } from '../shared/checkout/checkout-listings.js';
import { CashiersPage, CheckoutConfirmPage, CheckoutFormPage } from './cashiers.page.js';
import { appPath, appRoute } from './layout.js';
import { ShopContexts, type ShopContext } from './shops/shop-contexts.service.js';

interface Editing extends ShopContext {
  /** Undefined for a new one. */
  cashier: CashierView | undefined;
  fields: FieldSpec[];
}

/** A PIN is a credential, so setting one needs a recent sign-in. */
@Controller(appRoute('cashiers'))
@Access(signedIn({ mustBeFresh: true }))
@UseFilters(PageFilter)
export class AppCashiersController {
  constructor(
    private readonly contexts: ShopContexts,
    private readonly progress: AppProgress,
    private readonly cashiers: Cashiers,
    private readonly devices: Devices,
    private readonly workplaces: Workplaces,
    private readonly settings: Settings,
  ) {}

  @Get()
  @Access(signedIn())
  async list(@Res() reply: FastifyReply): Promise<void> {
    const context = await this.contexts.of(reply);
    const { by, actor, app } = context;
    const progress = await this.progress.of(actor, app.clientId);
    const lists = { ...(await this.cashiers.list(by)), ...(await this.devices.list(by)) };
    sendPage(reply, <CashiersPage {...context} {...lists} progress={progress} url={this.settings.publicUrl} />);
  }

  @Get(':id')
  async edit(@Param('id') id: string, @Res() reply: FastifyReply): Promise<void> {
    const editing = await this.editing(reply, id);
    sendForm(reply, editing, { values: editing.cashier ?? {} });
  }

  @Post(':id')
  async save(@Param('id') id: string, @PostedForm() form: FormSubmission, @Res() reply: FastifyReply): Promise<void> {
    const editing = await this.editing(reply, id);
    const { app, by, cashier, fields } = editing;
    const state = await (cashier
      ? submitEdit(reply, fields, form, cashier, async (changes) => {
          const { data } = await this.cashiers.change(by, id, validate(CashierChanges, changes));
          seeOther(reply, appPath(app, 'cashiers'), `${data.cashier.name} was saved.`);
        })
      : submitForm(reply, fields, form, async (values) => {
          const { data } = await this.cashiers.create(by, validate(NewCashier, values));
          seeOther(reply, appPath(app, 'cashiers'), `${data.cashier.name} can now unlock your paired phones.`);
        }));
    if (state) sendForm(reply, editing, state);
  }

  @Get(':id/remove')
  @Access(signedIn())
  async confirmRemoval(@Param('id') id: string, @Res() reply: FastifyReply): Promise<void> {
    const { by, ...context } = await this.contexts.of(reply);
    const { cashier } = await this.cashiers.get(by, id);
    const asking = { question: `Remove ${cashier.name}?`, warning: REMOVAL_WARNING, button: 'Remove' };
    sendPage(
      reply,
      <CheckoutConfirmPage {...context} {...asking} path={appPath(context.app, 'cashiers', id, 'remove')} />,
    );
  }

  @Post(':id/remove')
  @Access(signedIn())
  async remove(@Param('id') id: string, @Res() reply: FastifyReply): Promise<void> {
    const { by, app } = await this.contexts.of(reply);
    const { data } = await this.cashiers.remove(by, id, {});
    seeOther(reply, appPath(app, 'cashiers'), `${data.cashier.name} is no longer a cashier.`);
  }

  private async editing(reply: FastifyReply, id: string): Promise<Editing> {
    const loaded = await this.contexts.of(reply);
    const cashier = id === 'new' ? undefined : (await this.cashiers.get(loaded.by, id)).cashier;
    return { ...loaded, cashier, fields: cashierFields(await this.workplaces.of(loaded.by), cashier) };
  }
}

function sendForm(reply: FastifyReply, { cashier, ...editing }: Editing, state: FormState): void {
  const path = appPath(editing.app, 'cashiers', cashier?.id ?? 'new');
  const words = cashier ? { title: cashier.name, button: 'Save' } : { title: 'Add a cashier', button: 'Add' };
  sendPage(reply, <CheckoutFormPage {...editing} {...words} {...{ path, state }} />, { hasSecret: true });
}
