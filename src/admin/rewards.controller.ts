import { Controller, Get, Param, Patch } from '@nestjs/common';
import { Access, operator } from '../platform/http/access.js';
import { JsonBody } from '../platform/http/input.js';
import type { RewardView } from '../rewards/reward.entity.js';
import { RewardVisibility } from '../rewards/rewards.input.js';
import { RewardsService, type RewardAnswer } from '../rewards/rewards.service.js';

@Controller('api/v1/admin')
@Access(operator())
export class ListingsController {
  constructor(private readonly rewards: RewardsService) {}

  @Get('partners/:clientId/rewards')
  list(@Param('clientId') clientId: string): Promise<{ rewards: RewardView[] }> {
    return this.rewards.listOf(clientId);
  }

  @Patch('rewards/:id')
  hide(@Param('id') id: string, @JsonBody() { isHidden }: RewardVisibility): Promise<RewardAnswer> {
    return this.rewards.setHidden(id, isHidden);
  }
}
