import { Controller, Get, Param, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Sessions } from '../../../modules/auth/sign-in/sessions.service.js';
import { parseReferralCode } from '../../../modules/bonuses/referral-code.js';
import { Referrals } from '../../../modules/bonuses/referrals.service.js';
import { Access, anyone } from '../../../platform/http/access.js';
import { PageFilter } from '../../../ui/page.filter.js';
import { seeOther, sendPage } from '../../../ui/send-page.js';
import { urlWith } from '../../../ui/url.js';
import { PATHS } from '../../shared/paths.js';
import { InvitePage } from './referral.page.js';

@Controller(PATHS.invite)
@Access(anyone())
@UseFilters(PageFilter)
export class InviteController {
  constructor(
    private readonly referrals: Referrals,
    private readonly sessions: Sessions,
  ) {}

  /** The code is not looked up, so a stranger learns nothing about it. */
  @Get(':code')
  async show(@Param('code') typed: string, @Res() reply: FastifyReply): Promise<void> {
    const [code, bonus] = [parseReferralCode(typed), await this.referrals.bonus()];
    if (!code || bonus === 0) return seeOther(reply, '/');
    if (await this.sessions.of(reply.request)) return seeOther(reply, urlWith(PATHS.referral, { code }));
    sendPage(reply, <InvitePage {...{ code, bonus }} />);
  }
}
