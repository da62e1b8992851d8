import { Controller, Get, Post, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { PostedForm } from '../../guards/caller.js';
import { Apps } from '../../modules/apps/apps.js';
import { Invitations } from '../../modules/apps/invitations.js';
import type { Submission } from '../../modules/auth/sign-in/forms.js';
import { MembersService } from '../../modules/members/members.service.js';
import { AppOwners } from '../../modules/partners/app-owners.js';
import { Access, signedIn } from '../../platform/http/access.js';
import type { FormState } from '../../ui/form-fields.js';
import { actOnForm } from '../../ui/form-handling.js';
import { PageFilter } from '../../ui/page.filter.js';
import { seeOther, sendPage } from '../../ui/send-page.js';
import { PATHS } from '../shared/paths.js';
import { appPath, appRoute, type Visit } from './layout.js';
import { INVITATION_FIELDS, OwnersPage } from './owners.page.js';
import { Visits } from './visits.js';

@Controller(appRoute('owners'))
@Access(signedIn({ mustBeFresh: true }))
@UseFilters(PageFilter)
export class OwnersController {
  constructor(
    private readonly visits: Visits,
    private readonly apps: Apps,
    private readonly owners: AppOwners,
    private readonly invitations: Invitations,
    private readonly members: MembersService,
  ) {}

  @Get()
  async show(@Res() reply: FastifyReply): Promise<void> {
    await this.send(reply, await this.visits.of(reply), { values: {} });
  }

  @Post()
  async change(@PostedForm() form: Submission, @Res() reply: FastifyReply): Promise<void> {
    const visit = await this.visits.of(reply);
    const { app, viewer } = visit;
    const [removed, withdrawn] = [form.field('remove'), form.field('withdraw')];
    const state = await actOnForm(reply, INVITATION_FIELDS, form, async () => {
      if (removed) await this.apps.removeOwner(app, removed);
      else if (withdrawn) await this.invitations.withdraw(app, withdrawn);
      else await this.invitations.invite(app, form.field('identifier') ?? '');
      seeOther(reply, removed === viewer.member.id ? PATHS.apps : appPath(app, 'owners'));
    });
    if (state) await this.send(reply, visit, state);
  }

  private async send(reply: FastifyReply, visit: Visit, state: FormState): Promise<void> {
    const owners = await Promise.all((await this.owners.of(visit.app.id)).map((id) => this.members.get(id)));
    sendPage(
      reply,
      <OwnersPage {...visit} owners={owners} invited={await this.invitations.toApp(visit.app)} state={state} />,
    );
  }
}
