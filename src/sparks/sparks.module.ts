import { Module } from '@nestjs/common';
import { LedgerModule } from '../ledger/ledger.module.js';
import { PartnersModule } from '../partners/partners.module.js';
import { PreflightController } from './preflight.controller.js';
import { SparksController } from './sparks.controller.js';
import { SparksService } from './sparks.service.js';

@Module({
  imports: [LedgerModule, PartnersModule],
  controllers: [SparksController, PreflightController],
  providers: [SparksService],
})
export class SparksModule {}
