import { Controller, Get, Patch, Post, Put } from '@nestjs/common';
import { CurrentCaller, type PartnerCaller } from '../guards/caller.js';
import { Access, partner } from '../platform/http/access.js';
import { JsonBody } from '../platform/http/input.js';
import type { RewardView } from './reward.entity.js';
import { NewReward, RewardChanges } from './rewards.input.js';
import { RewardsService, type RewardAnswer } from './rewards.service.js';

/** A partner's own listings. */
@Controller('api/v1/rewards')
@Access(partner())
export class RewardsController {
  constructor(private readonly rewards: RewardsService) {}

  @Post()
  create(@CurrentCaller() caller: PartnerCaller, @JsonBody() input: NewReward): Promise<RewardAnswer> {
    return this.rewards.create(caller.partner.clientId, input);
  }

  @Patch()
  update(@CurrentCaller() caller: PartnerCaller, @JsonBody() changes: RewardChanges): Promise<RewardAnswer> {
    return this.rewards.update(caller.partner.id, changes);
  }

  @Put()
  updateByPut(@CurrentCaller() caller: PartnerCaller, @JsonBody() changes: RewardChanges): Promise<RewardAnswer> {
    return this.update(caller, changes);
  }

  @Get('mine')
  mine(@CurrentCaller() caller: PartnerCaller): Promise<{ rewards: RewardView[] }> {
    return this.rewards.listOf(caller.partner.clientId);
  }
}
