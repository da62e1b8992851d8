import { Controller, Get, Options, Res } from '@nestjs/common';
import { ApiHeader, ApiNotModifiedResponse, ApiOkResponse } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { Directory } from '../../modules/rewards/directory.service.js';
import type { RewardView } from '../../modules/rewards/reward.entity.js';
import { DirectoryQuery } from '../../modules/rewards/rewards.input.js';
import { Access, anyone } from '../../platform/http/access.js';
import { QueryString } from '../../platform/http/input.js';
import type { Pagination } from '../../platform/input/paging.js';
import type { RateLimit } from '../../platform/rate-limiter.service.js';
import { sendListings, sendWholeList } from './list-responses.js';

const PER_ADDRESS: RateLimit = { name: 'directory', count: 1200, per: 'minute' };

export interface RewardList {
  rewards: RewardView[];
  /** Only when `page` or `limit` was sent. */
  pagination?: Pagination;
}

/** The public list, for any program on any origin. */
@Controller('api/v1/rewards')
@Access(anyone({ limit: PER_ADDRESS, isForAnyOrigin: true }))
export class DirectoryController {
  constructor(private readonly directory: Directory) {}

  /**
   * List the public rewards. They come cheapest first: all that match, or with `page` or `limit` one page. Any origin
   * may call it. The answer has an `ETag`, and may be cached for 30 seconds.
   */
  @Get()
  @ApiHeader({ name: 'If-None-Match', description: 'An earlier `ETag`.' })
  @ApiOkResponse({ headers: { ETag: { description: "The list's version.", schema: { type: 'string' } } } })
  @ApiNotModifiedResponse({ description: 'Nothing has changed since that `ETag`.' })
  async list(
    @QueryString() query: DirectoryQuery,
    @Res() reply: FastifyReply<{ Reply: RewardList | undefined }>,
  ): Promise<void> {
    const catalogue = await this.directory.current();
    const known = reply.request.headers['if-none-match'];
    reply.headers({ etag: `W/"${catalogue.tag}"`, 'cache-control': 'public, max-age=30', vary: 'Accept-Encoding' });
    if (known === '*' || known?.includes(`"${catalogue.tag}"`)) return void reply.status(304).send(undefined);
    if (query.page ?? query.limit) return void reply.send(await catalogue.page(query));

    const listings = await catalogue.matching(query);
    if (query.category ?? query.q ?? query.maxCost) sendListings(reply, listings);
    else await sendWholeList(reply, listings);
  }

  /** A script that sends `If-None-Match` itself is preflighted. */
  @Options()
  preflight(@Res() reply: FastifyReply): void {
    reply.status(204).headers({ 'access-control-allow-headers': '*', 'access-control-max-age': 7200 }).send();
  }
}
