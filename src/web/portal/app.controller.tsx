import { Controller, Get, Post, Query, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { PostedForm } from '../../guards/caller.js';
import { AppReports } from '../../modules/apps/app-reports.service.js';
import { Apps } from '../../modules/apps/apps.service.js';
import type { FormSubmission } from '../../modules/auth/sign-in/forms.service.js';
import { PartnerChanges } from '../../modules/partners/partner.input.js';
import { Access, signedIn } from '../../platform/http/access.js';
import { validate } from '../../platform/input/validate.js';
import { Settings } from '../../platform/settings/settings.js';
import { submitForm } from '../../ui/form-handling.js';
import { PageFilter } from '../../ui/page.filter.js';
import { seeOther, sendPage } from '../../ui/send-page.js';
import { SETTINGS_FIELDS } from './app-fields.js';
import { AppOverviewPage, AppSettingsPage } from './app.page.js';
import { appPath, appRoute } from './layout.js';
import { PortalContexts } from './portal-contexts.service.js';

@Controller()
@Access(signedIn())
@UseFilters(PageFilter)
export class AppController {
  constructor(
    private readonly contexts: PortalContexts,
    private readonly apps: Apps,
    private readonly reports: AppReports,
    private readonly settings: Settings,
  ) {}

  @Get(appRoute(''))
  async overview(@Res() reply: FastifyReply): Promise<void> {
    const context = await this.contexts.of(reply);
    const { budget, recent } = await this.reports.overview(context.actor, context.app.clientId);
    sendPage(reply, <AppOverviewPage {...context} budget={budget} recent={recent} issuer={this.settings.publicUrl} />);
  }

  @Get(appRoute('settings'))
  async showSettings(@Query('done') done: unknown, @Res() reply: FastifyReply): Promise<void> {
    const context = await this.contexts.of(reply);
    const values = {
      ...context.app,
      ...context.app.requestedLook,
      scopes: [...context.app.scopes, ...context.app.requestedScopes],
    };
    sendPage(reply, <AppSettingsPage {...context} state={{ values }} isSaved={done === 'saved'} />);
  }

  @Post(appRoute('settings'))
  async save(@PostedForm() form: FormSubmission, @Res() reply: FastifyReply): Promise<void> {
    const context = await this.contexts.of(reply);
    const state = await submitForm(reply, SETTINGS_FIELDS, form, async (values) => {
      await this.apps.edit(
        context.actor,
        context.app.clientId,
        validate(PartnerChanges, { ...values, scopes: ['openid', ...form.all('scopes')] }),
      );
      seeOther(reply, `${appPath(context.app, 'settings')}?done=saved`);
    });
    if (state) sendPage(reply, <AppSettingsPage {...context} state={state} isSaved={false} />);
  }
}
