import { Module } from '@nestjs/common';
import { PartnersModule } from '../partners/partners.module.js';
import { DirectoryController } from './directory.controller.js';
import { Directory } from './directory.js';
import { RewardsController } from './rewards.controller.js';
import { RewardsService } from './rewards.service.js';

@Module({
  imports: [PartnersModule],
  controllers: [RewardsController, DirectoryController],
  providers: [RewardsService, Directory],
  exports: [RewardsService, Directory],
})
export class RewardsModule {}
