import { Controller, Get, Param, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Sessions } from '../../../modules/auth/sign-in/sessions.service.js';
import { Balances } from '../../../modules/ledger/balances.service.js';
import { Directory } from '../../../modules/rewards/directory.service.js';
import { DirectoryQuery } from '../../../modules/rewards/rewards.input.js';
import { Access, anyone } from '../../../platform/http/access.js';
import { inspectQuery, QueryString } from '../../../platform/http/input.js';
import { PagedQuery, pageOf } from '../../../platform/input/paging.js';
import { notFound } from '../../../platform/refusal.js';
import { fieldErrors } from '../../../ui/form-handling.js';
import { PageFilter } from '../../../ui/page.filter.js';
import { seeOther, sendPage } from '../../../ui/send-page.js';
import { PATHS } from '../../shared/paths.js';
import { HomePage } from './home.page.js';
import { PartnerListPage } from './partner-list.page.js';
import { RewardsPage } from './rewards.page.js';

const PARTNERS_ON_HOME = 12;
const REWARDS_ON_HOME = '4';

/** Open to all. A signed-in member also sees what they can afford. */
@Controller()
@Access(anyone())
@UseFilters(PageFilter)
export class PublicController {
  constructor(
    private readonly directory: Directory,
    private readonly sessions: Sessions,
    private readonly balances: Balances,
  ) {}

  @Get()
  async home(@Res() reply: FastifyReply): Promise<void> {
    const [catalogue, available] = await Promise.all([this.directory.current(), this.availableTo(reply)]);
    const { rewards, pagination } = await catalogue.page({ limit: REWARDS_ON_HOME });
    const partners = catalogue.partners.slice(0, PARTNERS_ON_HOME);
    const counts = { partnerCount: catalogue.partners.length, rewardCount: pagination.total };
    sendPage(reply, <HomePage {...{ partners, rewards, available }} {...counts} />, {
      imageUrls: [...partners.map(({ logoUrl }) => logoUrl), ...rewards.map(({ imageUrl }) => imageUrl)],
    });
  }

  @Get(PATHS.rewards)
  async rewards(@Res() reply: FastifyReply): Promise<void> {
    const [catalogue, available] = await Promise.all([this.directory.current(), this.availableTo(reply)]);
    const { input: query, problems } = inspectQuery(DirectoryQuery, reply.request);
    const found = Object.keys(problems).length === 0 ? await catalogue.page(query) : undefined;
    const reach = available === undefined ? undefined : { available, ...catalogue.reachOf(available) };
    const page = (
      <RewardsPage {...{ query, found, reach }} problems={fieldErrors(problems)} categories={catalogue.categories} />
    );
    sendPage(reply, page, { status: found ? 200 : 400, imageUrls: found?.rewards.map(({ imageUrl }) => imageUrl) });
  }

  @Get(`${PATHS.rewards}/:id/:what`)
  async onward(@Param('id') id: string, @Param('what') what: string, @Res() reply: FastifyReply): Promise<void> {
    const reward = (await this.directory.current()).find(id);
    const url = what === 'image' ? reward?.imageUrl : reward?.redeemUrl;
    if (!url) throw notFound('reward');
    seeOther(reply, new URL(url).href);
  }

  @Get(PATHS.allPartners)
  async partners(@QueryString() query: PagedQuery, @Res() reply: FastifyReply): Promise<void> {
    const [catalogue, session] = await Promise.all([this.directory.current(), this.sessions.of(reply.request)]);
    const { items: partners, pagination } = pageOf(catalogue.partners, query);
    sendPage(
      reply,
      <PartnerListPage partners={partners} pagination={pagination} isSignedIn={session !== undefined} />,
      {
        imageUrls: partners.map(({ logoUrl }) => logoUrl),
      },
    );
  }

  private async availableTo({ request }: FastifyReply): Promise<number | undefined> {
    const session = await this.sessions.of(request);
    return session && (await this.balances.ofMember(session.memberId)).sparksAvailable;
  }
}
