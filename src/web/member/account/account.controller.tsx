import { Controller, Get, Post, Query, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { CurrentCaller, PostedForm, type BrowserCaller } from '../../../guards/caller.js';
import type { FormSubmission } from '../../../modules/auth/sign-in/forms.service.js';
import { sendSignedOut } from '../../../modules/auth/sign-in/pages/signed-out.page.js';
import { Passwords } from '../../../modules/auth/sign-in/passwords/passwords.service.js';
import { memberActorOf } from '../../../modules/auth/sign-in/session.entity.js';
import { Sessions } from '../../../modules/auth/sign-in/sessions.service.js';
import { OwnAccount } from '../../../modules/lifecycle/self-service/own-account.service.js';
import { Access, signedIn } from '../../../platform/http/access.js';
import { PageFilter } from '../../../ui/page.filter.js';
import { seeOther, sendPage } from '../../../ui/send-page.js';
import { PATHS } from '../../shared/paths.js';
import { Viewers } from '../../shared/viewers.service.js';
import { AccountPage } from './account.page.js';

const MAX_SESSIONS_SHOWN = 20;

@Controller(PATHS.account)
@Access(signedIn())
@UseFilters(PageFilter)
export class AccountController {
  constructor(
    private readonly viewers: Viewers,
    private readonly sessions: Sessions,
    private readonly passwords: Passwords,
    private readonly account: OwnAccount,
  ) {}

  @Get()
  async show(
    @CurrentCaller() caller: BrowserCaller,
    @Query('done') done: unknown,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const { session: current } = caller;
    const [viewer, password] = await Promise.all([
      this.viewers.of(caller, reply),
      this.passwords.find(current.memberId),
    ]);
    const others = await this.sessions.listOthers(current, MAX_SESSIONS_SHOWN);
    sendPage(reply, <AccountPage {...{ viewer, password, current, others, done }} />);
  }

  @Post()
  async submit(
    @CurrentCaller() { session }: BrowserCaller,
    @PostedForm() form: FormSubmission,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    if (form.field('action') === 'verify') {
      await this.account.requestVerification(memberActorOf(session));
      return seeOther(reply, `${PATHS.account}#identity`);
    }
    const sessionToEnd = form.field('end');
    if (sessionToEnd === undefined) return sendSignedOut(reply, await this.sessions.end(reply));
    await this.sessions.endOthers(session, sessionToEnd === 'all' ? undefined : sessionToEnd);
    seeOther(reply, `${PATHS.account}?done=ended`);
  }
}
