import { Module } from '@nestjs/common';
import { PartnersModule } from '../../modules/partners/partners.module.js';
import { SparksModule } from '../../modules/sparks/sparks.module.js';
import { HoldsController } from './holds.controller.js';
import { PreflightController } from './preflight.controller.js';
import { ReconciliationController } from './reconciliation.controller.js';
import { SparksController } from './sparks.controller.js';

@Module({
  imports: [PartnersModule, SparksModule],
  controllers: [SparksController, HoldsController, ReconciliationController, PreflightController],
})
export class SparksApiModule {}
