import { Controller, Get, Post, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { CurrentCaller, PostedForm, type BrowserCaller } from '../../guards/caller.js';
import { Apps } from '../../modules/apps/apps.service.js';
import { Invitations } from '../../modules/apps/invitations.service.js';
import type { FormSubmission } from '../../modules/auth/sign-in/forms.service.js';
import { memberActorOf } from '../../modules/auth/sign-in/session.entity.js';
import { NewPartner } from '../../modules/partners/partner.input.js';
import { Access, signedIn } from '../../platform/http/access.js';
import { validate } from '../../platform/input/validate.js';
import { submitForm } from '../../ui/form-handling.js';
import { PageFilter } from '../../ui/page.filter.js';
import { seeOther, sendPage } from '../../ui/send-page.js';
import { PATHS } from '../shared/paths.js';
import { Viewers } from '../shared/viewers.service.js';
import { NEW_APP_FIELDS, scopesIn } from './app-fields.js';
import { AppListPage } from './app-list.page.js';
import { appPath } from './layout.js';
import { NewAppPage } from './new-app.page.js';
import { SecretPage } from './secret.page.js';

@Controller(PATHS.apps)
@Access(signedIn())
@UseFilters(PageFilter)
export class AppListController {
  constructor(
    private readonly viewers: Viewers,
    private readonly apps: Apps,
    private readonly invitations: Invitations,
  ) {}

  @Get()
  async list(@CurrentCaller() caller: BrowserCaller, @Res() reply: FastifyReply): Promise<void> {
    const viewer = await this.viewers.of(caller, reply);
    const actor = memberActorOf(caller.session);
    const [apps, inviting] = await Promise.all([this.apps.list(actor), this.invitations.appsInviting(actor)]);
    sendPage(reply, <AppListPage {...{ viewer, apps, inviting }} />, { imageUrls: apps.map(({ app }) => app.logoUrl) });
  }

  @Post()
  async respondToInvitation(
    @CurrentCaller() caller: BrowserCaller,
    @PostedForm() form: FormSubmission,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const clientId = form.field('accept') ?? form.field('decline') ?? '';
    await this.invitations.respond(memberActorOf(caller.session), clientId, form.field('accept') !== undefined);
    seeOther(reply, PATHS.apps);
  }

  @Get('new')
  async blank(@CurrentCaller() caller: BrowserCaller, @Res() reply: FastifyReply): Promise<void> {
    const state = { values: { scopes: ['profile'] } };
    sendPage(reply, <NewAppPage viewer={await this.viewers.of(caller, reply)} state={state} />);
  }

  @Post('new')
  async register(
    @CurrentCaller() caller: BrowserCaller,
    @PostedForm() form: FormSubmission,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const viewer = await this.viewers.of(caller, reply);
    const state = await submitForm(reply, NEW_APP_FIELDS, form, async (values) => {
      const input = validate(NewPartner, { ...values, scopes: scopesIn(values) });
      const saved = await this.apps.register(memberActorOf(caller.session), input);
      if (saved.clientSecret) sendPage(reply, <SecretPage viewer={viewer} event="registered" {...saved} />);
      else seeOther(reply, appPath(saved.partner), 'Your app is registered.');
    });
    if (state) sendPage(reply, <NewAppPage viewer={viewer} state={state} />);
  }
}
