import { Controller, Get, Post, Query, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { PostedForm } from '../../guards/caller.js';
import { Apps } from '../../modules/apps/apps.js';
import type { Submission } from '../../modules/auth/sign-in/forms.js';
import { Balances } from '../../modules/ledger/balances.js';
import { PartnerFeed } from '../../modules/ledger/partner-feed.js';
import { PartnerChanges } from '../../modules/partners/partner.input.js';
import { Access, signedIn } from '../../platform/http/access.js';
import { validate } from '../../platform/input/validate.js';
import { Settings } from '../../platform/settings/settings.js';
import { actOnForm } from '../../ui/form-handling.js';
import { PageFilter } from '../../ui/page.filter.js';
import { seeOther, sendPage } from '../../ui/send-page.js';
import { SETTINGS_FIELDS } from './app-fields.js';
import { AppOverviewPage, AppSettingsPage } from './app.page.js';
import { appPath, appRoute } from './layout.js';
import { Visits } from './visits.js';

const RECENT_TRANSACTIONS = 20;

@Controller()
@Access(signedIn())
@UseFilters(PageFilter)
export class AppController {
  constructor(
    private readonly visits: Visits,
    private readonly apps: Apps,
    private readonly balances: Balances,
    private readonly feed: PartnerFeed,
    private readonly settings: Settings,
  ) {}

  @Get(appRoute(''))
  async overview(@Res() reply: FastifyReply): Promise<void> {
    const visit = await this.visits.of(reply);
    const budget = (await this.balances.budgetsOf([visit.app.id])).get(visit.app.id) ?? 0;
    const recent = await this.feed.latest(visit.app, RECENT_TRANSACTIONS);
    sendPage(reply, <AppOverviewPage {...visit} budget={budget} recent={recent} issuer={this.settings.publicUrl} />);
  }

  @Get(appRoute('settings'))
  async showSettings(@Query('done') done: unknown, @Res() reply: FastifyReply): Promise<void> {
    const visit = await this.visits.of(reply);
    const values = {
      ...visit.app,
      ...visit.app.requestedLook,
      scopes: [...visit.app.scopes, ...visit.app.requestedScopes],
    };
    sendPage(reply, <AppSettingsPage {...visit} state={{ values }} isSaved={done === 'saved'} />);
  }

  @Post(appRoute('settings'))
  async save(@PostedForm() form: Submission, @Res() reply: FastifyReply): Promise<void> {
    const visit = await this.visits.of(reply);
    const state = await actOnForm(reply, SETTINGS_FIELDS, form, async (values) => {
      await this.apps.edit(
        visit.app,
        validate(PartnerChanges, { ...values, scopes: ['openid', ...form.all('scopes')] }),
      );
      seeOther(reply, `${appPath(visit.app, 'settings')}?done=saved`);
    });
    if (state) sendPage(reply, <AppSettingsPage {...visit} state={state} isSaved={false} />);
  }
}
