import { Controller, Get, Post, Query, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Access, anyone } from '../../../platform/http/access.js';
import type { Message } from '../../../platform/i18n/message.js';
import { problemsIn } from '../../../platform/refusal.js';
import type { FormTarget } from '../../../ui/form.js';
import type { Link } from '../../../ui/navigation.js';
import { worded } from '../../../ui/page-language.js';
import { PageFilter } from '../../../ui/page.filter.js';
import { seeOther, sendPage } from '../../../ui/send-page.js';
import { t } from '../../../ui/words.js';
import { MembersService } from '../../members/members.service.js';
import { PartnersService } from '../../partners/partners.service.js';
import {
  DASHBOARD_PATH,
  readFlow,
  removePasswordUrl,
  SECURITY_PATH,
  securityUrl,
  signInUrl,
  type Flow,
} from './flow.js';
import { Forms } from './forms.service.js';
import { PasswordRemovedPage, PasswordSavedPage, RemovePasswordPage, SecurityPage } from './pages/security.page.js';
import { sendSignedOut } from './pages/signed-out.page.js';
import { PasswordChanges } from './passwords/password-changes.service.js';
import { Passwords } from './passwords/passwords.service.js';
import { memberActorOf, type Session } from './session.entity.js';
import { Sessions } from './sessions.service.js';

/** Where a member sets, resets or removes a password. To recover one, they sign in with a code and come here. */
@Controller(SECURITY_PATH)
@Access(anyone())
@UseFilters(PageFilter)
export class SecurityController {
  constructor(
    private readonly sessions: Sessions,
    private readonly forms: Forms,
    private readonly passwords: Passwords,
    private readonly members: MembersService,
    private readonly partners: PartnersService,
    private readonly changes: PasswordChanges,
  ) {}

  @Get()
  async show(@Query('flow') encoded: unknown, @Query('ask') ask: unknown, @Res() reply: FastifyReply): Promise<void> {
    const flow = readFlow(encoded);
    const session = await this.freshSession(flow, reply);
    if (!session) return;
    const current = ask === 'remove' && !session.isRecovering && (await this.passwords.find(session.memberId));
    if (!current) return this.showForm(session, flow, reply);
    sendPage(
      reply,
      <RemovePasswordPage form={this.formOf(session, flow, reply)} needsCodeToo={current.needsCodeToo} />,
    );
  }

  @Post()
  async change(@Query('flow') encoded: unknown, @Res() reply: FastifyReply): Promise<void> {
    const flow = readFlow(encoded);
    const { field } = await this.forms.read(reply.request);
    reply.status(200);
    if (field('action') === 'sign-out') return sendSignedOut(reply, await this.sessions.end(reply));
    const session = await this.freshSession(flow, reply);
    if (!session) return;
    // Somebody else may have signed in on another tab since the page was shown.
    if (field('member') !== session.memberId) return seeOther(reply, securityUrl(flow));
    const next = await this.nextLinkOf(flow, reply);
    if (field('action') === 'remove') {
      if (field('confirm') === undefined) return seeOther(reply, removePasswordUrl(flow));
      await this.changes.remove(memberActorOf(session));
      return sendPage(reply, <PasswordRemovedPage next={next} />);
    }
    const [password, needsCodeToo] = [field('password') ?? '', field('both') !== undefined];
    try {
      const recoveryKey = await this.changes.set(memberActorOf(session), { password, needsCodeToo });
      sendPage(reply, <PasswordSavedPage recoveryKey={recoveryKey} next={next} />);
    } catch (error) {
      const { password: problem } = problemsIn(error);
      await this.showForm(session, flow, reply.status(400), { problem, needsCodeToo });
    }
  }

  /** If the member has not signed in recently, this redirects to the sign-in page and returns undefined. */
  private async freshSession(flow: Flow, reply: FastifyReply): Promise<Session | undefined> {
    const session = await this.sessions.of(reply.request);
    if (session && this.sessions.isFresh(session)) return session;
    const recovering = await this.sessions.recoveringOf(reply.request);
    if (recovering) return recovering;
    seeOther(reply, signInUrl({ ...flow, viaSecurity: true, isRecheck: session ? true : undefined }));
    return undefined;
  }

  private async showForm(
    session: Session,
    flow: Flow,
    reply: FastifyReply,
    typed?: { problem: Message | undefined; needsCodeToo: boolean },
  ): Promise<void> {
    const { memberId, isRecovering } = session;
    const [member, current] = await Promise.all([this.members.get(memberId), this.passwords.find(memberId)]);
    sendPage(
      reply,
      <SecurityPage
        form={this.formOf(session, flow, reply)}
        signedInAs={member.phone ?? member.email ?? ''}
        task={isRecovering ? 'recover' : current ? 'change' : 'set'}
        needsCodeToo={current?.needsCodeToo ?? false}
        leaveUrl={flow.next ?? DASHBOARD_PATH}
        {...typed}
      />,
    );
  }

  private formOf({ memberId }: Session, flow: Flow, reply: FastifyReply): FormTarget {
    return { action: securityUrl(flow), csrf: this.forms.csrfToken(reply), hidden: { member: memberId } };
  }

  private async nextLinkOf({ next, clientId }: Flow, reply: FastifyReply): Promise<Link> {
    if (next === undefined) return { href: DASHBOARD_PATH, label: worded(reply, () => t('security.done')) };
    const partner = await this.partners.findActive(clientId ?? '');
    return {
      href: next,
      label: worded(reply, () =>
        partner ? t('signInPage.continueTo', { partner: partner.name }) : t('signInPage.continue'),
      ),
    };
  }
}
