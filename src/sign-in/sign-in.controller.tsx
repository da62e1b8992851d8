import { Controller, Get, Post, Query, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Messenger } from '../messaging/messenger.js';
import { PartnersService } from '../partners/partners.service.js';
import { Access, anyone } from '../platform/http/access.js';
import { applyRefusal } from '../platform/http/refusal.filter.js';
import { MessagePage } from '../platform/pages/components.js';
import { PageFilter } from '../platform/pages/page.filter.js';
import { seeOther, sendPage } from '../platform/pages/send-page.js';
import { readFlow, signInUrl, type Flow } from './flow.js';
import { formTargetsOf } from './form-targets.js';
import { Forms } from './forms.js';
import { Sessions } from './sessions.js';
import { SignIn } from './sign-in.js';
import { CodePage, IdentifierPage, type SignInContext } from './sign-in.pages.js';

@Controller('sign-in')
@Access(anyone())
@UseFilters(PageFilter)
export class SignInController {
  constructor(
    private readonly signIn: SignIn,
    private readonly forms: Forms,
    private readonly sessions: Sessions,
    private readonly partners: PartnersService,
    private readonly messenger: Messenger,
  ) {}

  @Get()
  async show(@Query('flow') encoded: unknown, @Res() reply: FastifyReply): Promise<void> {
    const flow = readFlow(encoded);
    const { formTargets, ...context } = await this.contextOf(flow, reply);
    sendPage(reply, <IdentifierPage {...context} typed={flow.hint} />, { formTargets });
  }

  @Post()
  async submit(@Query('flow') encoded: unknown, @Res() reply: FastifyReply): Promise<void> {
    const flow = readFlow(encoded);
    const step = await this.signIn.advance(await this.forms.read(reply.request), await this.sessions.of(reply.request));
    if (step.ask === 'nothing') {
      if (step.begin) await this.sessions.begin(reply, step.begin.memberId, step.begin.attemptId);
      if (flow.next) return seeOther(reply, flow.next);
      return sendPage(reply, <MessagePage title="You are signed in" />, { status: 200 });
    }
    const { formTargets, ...context } = await this.contextOf(flow, reply);
    if (step.refusal) applyRefusal(step.refusal, reply);
    else reply.status(step.ask === 'identifier' || step.problems ? 400 : 200);
    const page = step.ask === 'code' ? <CodePage {...context} {...step} /> : <IdentifierPage {...context} {...step} />;
    sendPage(reply, page, { formTargets });
  }

  private async contextOf(flow: Flow, reply: FastifyReply): Promise<SignInContext & { formTargets: string[] }> {
    const partner = flow.clientId === undefined ? undefined : await this.partners.findActive(flow.clientId);
    return {
      form: { action: signInUrl(flow), csrf: this.forms.csrfToken(reply) },
      partnerName: partner?.name,
      ways: this.messenger.reaches,
      formTargets: formTargetsOf(partner),
    };
  }
}
