import { Module } from '@nestjs/common';
import { PartnersModule } from '../partners/partners.module.js';
import { Directory } from './directory.service.js';
import { RewardsService } from './rewards.service.js';

@Module({
  imports: [PartnersModule],
  providers: [RewardsService, Directory],
  exports: [RewardsService, Directory],
})
export class RewardsModule {}
