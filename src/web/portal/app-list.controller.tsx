import { Controller, Get, Post, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { CurrentCaller, PostedForm, type BrowserCaller } from '../../guards/caller.js';
import { Apps } from '../../modules/apps/apps.service.js';
import { Invitations } from '../../modules/apps/invitations.service.js';
import type { Submission } from '../../modules/auth/sign-in/forms.service.js';
import { AppOwners } from '../../modules/partners/app-owners.service.js';
import { NewPartner } from '../../modules/partners/partner.input.js';
import { PartnersService } from '../../modules/partners/partners.service.js';
import { Access, signedIn } from '../../platform/http/access.js';
import { validate } from '../../platform/input/validate.js';
import { actOnForm } from '../../ui/form-handling.js';
import { PageFilter } from '../../ui/page.filter.js';
import { seeOther, sendPage } from '../../ui/send-page.js';
import { PATHS } from '../shared/paths.js';
import { Viewers } from '../shared/viewers.service.js';
import { NEW_APP_FIELDS } from './app-fields.js';
import { AppListPage, NewAppPage } from './app-list.page.js';
import { SecretPage } from './credentials.page.js';

@Controller(PATHS.apps)
@Access(signedIn())
@UseFilters(PageFilter)
export class AppListController {
  constructor(
    private readonly viewers: Viewers,
    private readonly apps: Apps,
    private readonly owners: AppOwners,
    private readonly invitations: Invitations,
    private readonly partners: PartnersService,
  ) {}

  @Get()
  async list(@CurrentCaller() caller: BrowserCaller, @Res() reply: FastifyReply): Promise<void> {
    const viewer = await this.viewers.of(caller, reply);
    const [apps, inviting] = await Promise.all([
      this.owners.appsOf(viewer.member.id),
      this.invitations.appsInviting(viewer.member),
    ]);
    sendPage(reply, <AppListPage {...{ viewer, apps, inviting }} />, { imageUrls: apps.map(({ logoUrl }) => logoUrl) });
  }

  @Post()
  async answerInvitation(
    @CurrentCaller() caller: BrowserCaller,
    @PostedForm() form: Submission,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const { member } = await this.viewers.of(caller, reply);
    const app = await this.partners.get(form.field('accept') ?? form.field('decline') ?? '');
    await this.invitations.answer(member, app, form.field('accept') !== undefined);
    seeOther(reply, PATHS.apps);
  }

  @Get('new')
  async blank(@CurrentCaller() caller: BrowserCaller, @Res() reply: FastifyReply): Promise<void> {
    const state = { values: { scopes: ['openid', 'profile'] } };
    sendPage(reply, <NewAppPage viewer={await this.viewers.of(caller, reply)} state={state} />);
  }

  @Post('new')
  async register(
    @CurrentCaller() caller: BrowserCaller,
    @PostedForm() form: Submission,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const viewer = await this.viewers.of(caller, reply);
    const state = await actOnForm(reply, NEW_APP_FIELDS, form, async (values) => {
      const input = validate(NewPartner, { ...values, scopes: ['openid', ...form.all('scopes')] });
      sendPage(
        reply,
        <SecretPage title="Your app is registered" {...await this.apps.register(viewer.member.id, input)} />,
      );
    });
    if (state) sendPage(reply, <NewAppPage viewer={viewer} state={state} />);
  }
}
