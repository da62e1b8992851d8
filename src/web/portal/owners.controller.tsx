import { Controller, Get, Post, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { PostedForm } from '../../guards/caller.js';
import { Apps } from '../../modules/apps/apps.service.js';
import { Invitations } from '../../modules/apps/invitations.service.js';
import type { Submission } from '../../modules/auth/sign-in/forms.service.js';
import { MembersService } from '../../modules/members/members.service.js';
import { AppOwners } from '../../modules/partners/app-owners.service.js';
import { Access, signedIn } from '../../platform/http/access.js';
import type { FormState } from '../../ui/form-fields.js';
import { actOnForm } from '../../ui/form-handling.js';
import { PageFilter } from '../../ui/page.filter.js';
import { seeOther, sendPage } from '../../ui/send-page.js';
import { PATHS } from '../shared/paths.js';
import { appPath, appRoute, type PortalContext } from './layout.js';
import { INVITATION_FIELDS, OwnersPage } from './owners.page.js';
import { PortalContexts } from './portal-contexts.service.js';

@Controller(appRoute('owners'))
@Access(signedIn({ mustBeFresh: true }))
@UseFilters(PageFilter)
export class OwnersController {
  constructor(
    private readonly contexts: PortalContexts,
    private readonly apps: Apps,
    private readonly owners: AppOwners,
    private readonly invitations: Invitations,
    private readonly members: MembersService,
  ) {}

  @Get()
  async show(@Res() reply: FastifyReply): Promise<void> {
    await this.send(reply, await this.contexts.of(reply), { values: {} });
  }

  @Post()
  async change(@PostedForm() form: Submission, @Res() reply: FastifyReply): Promise<void> {
    const context = await this.contexts.of(reply);
    const { app, viewer } = context;
    const [removed, withdrawn] = [form.field('remove'), form.field('withdraw')];
    const state = await actOnForm(reply, INVITATION_FIELDS, form, async () => {
      if (removed) await this.apps.removeOwner(app, removed);
      else if (withdrawn) await this.invitations.withdraw(app, withdrawn);
      else await this.invitations.invite(app, form.field('identifier') ?? '');
      seeOther(reply, removed === viewer.member.id ? PATHS.apps : appPath(app, 'owners'));
    });
    if (state) await this.send(reply, context, state);
  }

  private async send(reply: FastifyReply, context: PortalContext, state: FormState): Promise<void> {
    const owners = await Promise.all((await this.owners.of(context.app.id)).map((id) => this.members.get(id)));
    sendPage(
      reply,
      <OwnersPage {...context} owners={owners} invited={await this.invitations.toApp(context.app)} state={state} />,
    );
  }
}
