import { Controller, Get, Patch, Post, Put, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { CurrentCaller, type PartnerCaller } from '../../guards/caller.js';
import type { RewardView } from '../../modules/rewards/reward.entity.js';
import { PostedReward, RewardChanges } from '../../modules/rewards/rewards.input.js';
import { RewardsService, type RewardResult } from '../../modules/rewards/rewards.service.js';
import { Outcome } from '../../platform/envelope.js';
import { Access, partner } from '../../platform/http/access.js';
import { ApiErrors } from '../../platform/http/api-doc.js';
import { JsonBody } from '../../platform/http/input.js';
import { sendList } from '../../platform/http/list-body.js';
import { translate } from '../../platform/i18n/translate.js';

/** A partner's own listings. */
@Controller('api/v1/rewards')
@Access(partner())
export class RewardsController {
  constructor(private readonly rewards: RewardsService) {}

  /**
   * Add a reward. It is public while it is active, its partner is active and approved, and no operator has hidden it.
   * A partner may have 1,000, inactive ones included. With the `id` of one of the partner's own, it updates that reward
   * instead, keeps the fields that are left out, and still answers 201.
   */
  @Post()
  @ApiErrors('not_allowed')
  async create(
    @CurrentCaller() caller: PartnerCaller,
    @JsonBody() input: PostedReward,
  ): Promise<Outcome<RewardResult>> {
    const { reward, warnings } = await this.rewards.createOrUpdate(caller.partner, input);
    return new Outcome({ reward }, false, warnings.map(translate));
  }

  /** Change a reward. */
  @Patch()
  @ApiErrors('not_found')
  update(@CurrentCaller() caller: PartnerCaller, @JsonBody() changes: RewardChanges): Promise<RewardResult> {
    return this.rewards.update(caller.partner, changes);
  }

  /** Change a reward, by PUT. Fields that are left out are kept, as with PATCH. */
  @Put()
  @ApiErrors('not_found')
  updateByPut(@CurrentCaller() caller: PartnerCaller, @JsonBody() changes: RewardChanges): Promise<RewardResult> {
    return this.update(caller, changes);
  }

  /** List the partner's own rewards. Inactive and hidden ones are included. */
  @Get('mine')
  async mine(
    @CurrentCaller() caller: PartnerCaller,
    @Res() reply: FastifyReply<{ Reply: { rewards: RewardView[] } }>,
  ): Promise<void> {
    sendList(reply, 'rewards', await this.rewards.streamOwn(caller.partner));
  }
}
