import { Controller, Get, Param, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { Catalogue } from '../../../modules/rewards/catalogue.js';
import { Directory } from '../../../modules/rewards/directory.service.js';
import { DirectoryQuery } from '../../../modules/rewards/rewards.input.js';
import { Access, anyone } from '../../../platform/http/access.js';
import { inspectQuery } from '../../../platform/http/input.js';
import { notFound } from '../../../platform/refusal.js';
import { fieldErrors } from '../../../ui/field-errors.js';
import { worded } from '../../../ui/page-language.js';
import { PageFilter } from '../../../ui/page.filter.js';
import { seeOther, sendPage } from '../../../ui/send-page.js';
import { PATHS } from '../../shared/paths.js';
import { VoucherOffers } from '../vouchers/voucher-offers.service.js';
import { GonePage } from './gone.page.js';
import { RewardPage } from './reward.page.js';
import { RewardsPage, type SearchResult } from './rewards.page.js';
import { Shoppers } from './shoppers.service.js';

const PARTNERS_IN_SEARCH = 3;
const OTHER_REWARDS = 4;

/** Open to all. A signed-in member also sees what they can afford. */
@Controller(PATHS.rewards)
@Access(anyone())
@UseFilters(PageFilter)
export class RewardDirectoryController {
  constructor(
    private readonly directory: Directory,
    private readonly shoppers: Shoppers,
    private readonly offers: VoucherOffers,
  ) {}

  @Get()
  async list(@Res() reply: FastifyReply): Promise<void> {
    const [catalogue, shopper] = await Promise.all([this.directory.current(), this.shoppers.of(reply.request)]);
    const { input: query, problems } = inspectQuery(DirectoryQuery, reply.request);
    const found = Object.keys(problems).length === 0 ? await search(catalogue, query) : undefined;
    const page = (
      <RewardsPage
        {...{ query, found, shopper }}
        problems={worded(reply, () => fieldErrors(problems))}
        categories={catalogue.categories}
      />
    );
    sendPage(reply, page, {
      status: found ? 200 : 400,
      imageUrls: found && [
        ...found.rewards.map(({ imageUrl }) => imageUrl),
        ...found.offers.map(({ partner }) => partner.logoUrl),
      ],
    });
  }

  @Get(':id')
  async show(@Param('id') id: string, @Res() reply: FastifyReply): Promise<void> {
    const [catalogue, shopper] = await Promise.all([this.directory.current(), this.shoppers.of(reply.request)]);
    const reward = catalogue.find(id);
    if (!reward) return sendPage(reply, <GonePage kind="reward" isSignedIn={shopper !== undefined} />, { status: 404 });
    const others = (catalogue.offerOf(reward.clientId)?.listings ?? [])
      .slice(0, OTHER_REWARDS + 1)
      .flatMap((listing) => (listing.reward === reward ? [] : listing.reward))
      .slice(0, OTHER_REWARDS);
    const offer = await this.offers.of(reward, shopper);
    sendPage(reply, <RewardPage {...{ reward, others, shopper, offer }} />, {
      imageUrls: [reward, ...others].map(({ imageUrl }) => imageUrl),
    });
  }

  @Get(':id/:what')
  async onward(@Param('id') id: string, @Param('what') what: string, @Res() reply: FastifyReply): Promise<void> {
    const reward = (await this.directory.current()).find(id);
    const url = what === 'image' ? reward?.imageUrl : reward?.redeemUrl;
    if (!url) throw notFound('reward');
    seeOther(reply, new URL(url).href);
  }
}

async function search(catalogue: Catalogue, query: DirectoryQuery): Promise<SearchResult> {
  const found = await catalogue.search(query);
  const offers = query.q?.trim() && found.pagination.page === 1 ? await catalogue.searchPartners(query.q) : [];
  return { ...found, offers: offers.slice(0, PARTNERS_IN_SEARCH) };
}
