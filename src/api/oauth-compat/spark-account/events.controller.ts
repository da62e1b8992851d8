import { Catch, Controller, HttpCode, Post, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Authenticator } from '../../../guards/authenticator.service.js';
import type { PartnerCaller } from '../../../guards/caller.js';
import { RequestLimits } from '../../../guards/request-limits.service.js';
import { OAUTH_ERRORS, OAuthFilter, type ErrorNames } from '../../../modules/auth/oidc/oauth.filter.js';
import { MemberStatusService } from '../../../modules/lifecycle/member-status.service.js';
import { LinksService } from '../../../modules/members/links.service.js';
import { MembersService } from '../../../modules/members/members.service.js';
import { ACCOUNT_EVENTS } from '../../../modules/partners/event-types.js';
import type { CallingPartner } from '../../../modules/partners/partner-credentials.service.js';
import { Access, anyone, partner } from '../../../platform/http/access.js';
import { readJson } from '../../../platform/http/body.js';
import { sendJson } from '../../../platform/http/send-json.js';
import { msg } from '../../../platform/i18n/message.js';
import { oneOf, text } from '../../../platform/input/checks.js';
import { Optional, Required } from '../../../platform/input/rule.js';
import { validate } from '../../../platform/input/validate.js';
import { Refusal } from '../../../platform/refusal.js';

class AccountEvent {
  @Required(oneOf(ACCOUNT_EVENTS)) type!: (typeof ACCOUNT_EVENTS)[number];
  /** The member's ID. */
  @Required(text(255)) sub!: string;
  @Optional(text(500, 0)) reason?: string | null;
}

export interface EventAccepted {
  ok: true;
}

@Catch()
class EventsFilter extends OAuthFilter {
  protected override readonly errors: ErrorNames = {
    ...OAUTH_ERRORS,
    invalid_json: 'invalid_json',
    invalid_request: 'invalid_event',
    not_allowed: 'access_denied',
  };
}

/** Open to the guard, because the credentials may be in the body. They are checked here, by the guard's own parts. */
@Controller('api/oauth/events')
@Access(anyone())
@UseFilters(EventsFilter)
export class EventsController {
  constructor(
    private readonly authenticator: Authenticator,
    private readonly limits: RequestLimits,
    private readonly members: MembersService,
    private readonly links: LinksService,
    private readonly standing: MemberStatusService,
  ) {}

  /**
   * Report that a linked member is suspended, unsuspended or deleted. The partner needs `canReportEvents`. It may
   * send `client_id` and `client_secret` in the body instead of Basic.
   * @caller partner
   * @takes AccountEvent
   * @answers EventAccepted
   * @refuses not_allowed
   */
  @Post()
  @HttpCode(200)
  async report(@Res() reply: FastifyReply): Promise<void> {
    const { reporter, body } = await this.admit(reply.request);
    const { type, sub, reason } = validate(AccountEvent, body);
    if (!reporter.canReportEvents) throw new Refusal('not_allowed', msg('access.partnerCannotReport'));
    const subject = await this.members.find(sub);
    if (!subject || !(await this.links.find(subject.id, reporter.id))) {
      throw new Refusal('not_allowed', msg('member.subNotLinked'));
    }
    const act = ({ 'user.suspended': 'suspend', 'user.unsuspended': 'unsuspend', 'user.deleted': 'close' } as const)[
      type
    ];
    await this.standing[act](sub, { byPartnerId: reporter.id, reason: reason ?? null });
    sendJson(reply, { ok: true } satisfies EventAccepted);
  }

  private async admit(request: FastifyRequest): Promise<{ reporter: CallingPartner; body: Record<string, unknown> }> {
    const { authorization } = request.headers;
    const early = authorization === undefined ? await readJson(request.raw) : undefined;
    const caller = (await this.authenticator.identify(
      'partner',
      request,
      authorization ?? basicFrom(early),
    )) as PartnerCaller;
    await this.limits.take(partner(), caller, request);
    return { reporter: caller.partner, body: early ?? (await readJson(request.raw)) };
  }
}

function basicFrom({ client_id: id, client_secret: secret }: Record<string, unknown> = {}): string | undefined {
  if (typeof id !== 'string' || typeof secret !== 'string') return undefined;
  return `Basic ${Buffer.from(`${id}:${secret}`).toString('base64')}`;
}
