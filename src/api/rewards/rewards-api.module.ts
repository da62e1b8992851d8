import { Module } from '@nestjs/common';
import { RewardsModule } from '../../modules/rewards/rewards.module.js';
import { DirectoryController } from './directory.controller.js';
import { RewardsController } from './rewards.controller.js';

@Module({ imports: [RewardsModule], controllers: [RewardsController, DirectoryController] })
export class RewardsApiModule {}
