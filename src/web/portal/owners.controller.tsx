import { Controller, Get, Param, Post, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { PostedForm } from '../../guards/caller.js';
import { CoOwners } from '../../modules/apps/co-owners.service.js';
import { Invitations } from '../../modules/apps/invitations.service.js';
import type { FormSubmission } from '../../modules/auth/sign-in/forms.service.js';
import { Access, signedIn } from '../../platform/http/access.js';
import type { FormState } from '../../ui/field-spec.js';
import { submitForm } from '../../ui/form-handling.js';
import { PageFilter } from '../../ui/page.filter.js';
import { seeOther, sendPage } from '../../ui/send-page.js';
import { PATHS } from '../shared/paths.js';
import { appPath, appRoute, type PortalContext } from './layout.js';
import { INVITATION_FIELDS, OwnersPage, RemoveOwnerPage } from './owners.page.js';
import { PortalContexts } from './portal-contexts.service.js';

const INVITED = 'They are invited, and a message is on its way to them.';
const INVITED_UNTOLD = 'They are invited, but no message could be sent. Ask them to sign in and open Your apps.';

@Controller(appRoute('owners'))
@Access(signedIn({ mustBeFresh: true }))
@UseFilters(PageFilter)
export class OwnersController {
  constructor(
    private readonly contexts: PortalContexts,
    private readonly owners: CoOwners,
    private readonly invitations: Invitations,
  ) {}

  @Get()
  async show(@Res() reply: FastifyReply): Promise<void> {
    await this.send(reply, await this.contexts.of(reply), { values: {} });
  }

  @Get(':id')
  async confirmRemoval(@Param('id') id: string, @Res() reply: FastifyReply): Promise<void> {
    const context = await this.contexts.of(reply);
    const owners = await this.owners.list(context.actor, context.app.clientId);
    const owner = owners.find((each) => each.id === id);
    if (!owner) return seeOther(reply, appPath(context.app, 'owners'));
    sendPage(reply, <RemoveOwnerPage {...context} owner={owner} isLast={owners.length === 1} />);
  }

  @Post()
  async change(@PostedForm() form: FormSubmission, @Res() reply: FastifyReply): Promise<void> {
    const context = await this.contexts.of(reply);
    const { actor, app } = context;
    const [removed, withdrawn, path] = [form.field('remove'), form.field('withdraw'), appPath(app, 'owners')];
    const state = await submitForm(reply, INVITATION_FIELDS, form, async () => {
      if (removed) {
        await this.owners.remove(actor, app.clientId, removed);
        if (removed === actor.memberId) seeOther(reply, PATHS.apps, `You have left ${app.name}.`);
        else seeOther(reply, path, 'They are no longer an owner. If they know the secret, rotate it.');
      } else if (withdrawn) {
        await this.invitations.withdraw(actor, app.clientId, withdrawn);
        seeOther(reply, path, 'The invitation is withdrawn.');
      } else {
        const { isTold } = await this.invitations.invite(actor, app.clientId, form.field('identifier') ?? '');
        seeOther(reply, path, isTold ? INVITED : INVITED_UNTOLD);
      }
    });
    if (state) await this.send(reply, context, state);
  }

  private async send(reply: FastifyReply, context: PortalContext, state: FormState): Promise<void> {
    const { actor, app } = context;
    const owners = await this.owners.list(actor, app.clientId);
    const invited = await this.invitations.list(actor, app.clientId);
    sendPage(reply, <OwnersPage {...context} owners={owners} invited={invited} state={state} />);
  }
}
