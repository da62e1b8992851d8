import { Controller, Get, Patch, Post, Put } from '@nestjs/common';
import { CurrentCaller, type PartnerCaller } from '../../guards/caller.js';
import type { RewardView } from '../../modules/rewards/reward.entity.js';
import { NewReward, RewardChanges } from '../../modules/rewards/rewards.input.js';
import { RewardsService, type RewardResult } from '../../modules/rewards/rewards.service.js';
import { Access, partner } from '../../platform/http/access.js';
import { ApiErrors } from '../../platform/http/api-doc.js';
import { JsonBody } from '../../platform/http/input.js';

/** A partner's own listings. */
@Controller('api/v1/rewards')
@Access(partner())
export class RewardsController {
  constructor(private readonly rewards: RewardsService) {}

  /**
   * Add a reward. It is public while it is active, its partner is active and approved, and no operator has hidden it.
   * A partner may have 1,000, inactive ones included.
   */
  @Post()
  @ApiErrors('not_allowed')
  create(@CurrentCaller() caller: PartnerCaller, @JsonBody() input: NewReward): Promise<RewardResult> {
    return this.rewards.create(caller.partner, input);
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
  mine(@CurrentCaller() caller: PartnerCaller): Promise<{ rewards: RewardView[] }> {
    return this.rewards.listOwn(caller.partner);
  }
}
