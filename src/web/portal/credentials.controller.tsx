import { Controller, Get, Post, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { PostedForm } from '../../guards/caller.js';
import { PersonalTokens } from '../../modules/auth/oidc/personal-tokens.service.js';
import type { Submission } from '../../modules/auth/sign-in/forms.service.js';
import { PartnerSecrets } from '../../modules/partners/partner-secrets.service.js';
import { DEFAULT_OVERLAP_SECONDS } from '../../modules/partners/partner.input.js';
import { Access, signedIn } from '../../platform/http/access.js';
import { RateLimiter, type RateLimit } from '../../platform/rate-limiter.service.js';
import { Settings } from '../../platform/settings/settings.js';
import { PageFilter } from '../../ui/page.filter.js';
import { sendPage } from '../../ui/send-page.js';
import { CredentialsPage, SecretPage, TokensPage } from './credentials.page.js';
import { appRoute } from './layout.js';
import { PortalContexts } from './portal-contexts.service.js';

const PERSONAL_TOKENS: RateLimit = { name: 'personalTokens', count: 60, per: 'hour' };

@Controller(appRoute('credentials'))
@Access(signedIn({ mustBeFresh: true }))
@UseFilters(PageFilter)
export class CredentialsController {
  constructor(
    private readonly contexts: PortalContexts,
    private readonly secrets: PartnerSecrets,
    private readonly tokens: PersonalTokens,
    private readonly limiter: RateLimiter,
    private readonly settings: Settings,
  ) {}

  @Get()
  async show(@Res() reply: FastifyReply): Promise<void> {
    sendPage(reply, <CredentialsPage {...await this.contexts.of(reply)} />);
  }

  @Post()
  async make(@PostedForm() form: Submission, @Res() reply: FastifyReply): Promise<void> {
    const { app, viewer } = await this.contexts.of(reply);
    reply.status(200);
    if (form.field('make') === 'secret') {
      const saved = await this.secrets.rotate(app.clientId, form.field('now') ? 0 : DEFAULT_OVERLAP_SECONDS);
      return sendPage(reply, <SecretPage title="Your new secret" {...saved} />);
    }
    await this.limiter.take(PERSONAL_TOKENS, viewer.member.id);
    sendPage(
      reply,
      <TokensPage app={app} tokens={await this.tokens.issue(viewer.member, app)} url={this.settings.publicUrl} />,
    );
  }
}
