import { Controller, Get, Post, Query, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { CurrentCaller, PostedForm, type BrowserCaller } from '../../../guards/caller.js';
import type { FormSubmission } from '../../../modules/auth/sign-in/forms.service.js';
import { memberActorOf } from '../../../modules/auth/sign-in/session.entity.js';
import { OwnAccount } from '../../../modules/lifecycle/self-service/own-account.service.js';
import { LinksService } from '../../../modules/members/links.service.js';
import { Access, signedIn } from '../../../platform/http/access.js';
import { QueryString } from '../../../platform/http/input.js';
import { PagedQuery } from '../../../platform/input/paging.js';
import { PageFilter } from '../../../ui/page.filter.js';
import { seeOther, sendPage } from '../../../ui/send-page.js';
import { PATHS } from '../../shared/paths.js';
import { Viewers } from '../../shared/viewers.service.js';
import { PartnersPage } from './partners.page.js';

const PARTNERS_PER_PAGE = '12';

@Controller(PATHS.partners)
@Access(signedIn())
@UseFilters(PageFilter)
export class ConnectedPartnersController {
  constructor(
    private readonly viewers: Viewers,
    private readonly links: LinksService,
    private readonly account: OwnAccount,
  ) {}

  @Get()
  async show(
    @CurrentCaller() caller: BrowserCaller,
    @QueryString() { page }: PagedQuery,
    @Query('done') done: unknown,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const [viewer, { items: linked, pagination }] = await Promise.all([
      this.viewers.of(caller, reply),
      this.links.partnersOf(caller.session.memberId, { page, limit: PARTNERS_PER_PAGE }),
    ]);
    sendPage(reply, <PartnersPage {...{ viewer, linked, pagination }} hasUnlinked={done === 'unlinked'} />, {
      imageUrls: linked.map(({ partner }) => partner.logoUrl),
    });
  }

  @Post()
  async unlink(
    @CurrentCaller() { session }: BrowserCaller,
    @PostedForm() form: FormSubmission,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    await this.account.unlink(memberActorOf(session), form.field('unlink') ?? '');
    seeOther(reply, `${PATHS.partners}?done=unlinked`);
  }
}
