import { Module } from '@nestjs/common';
import { LedgerModule } from '../ledger/ledger.module.js';
import { SparksController } from './sparks.controller.js';
import { SparksService } from './sparks.service.js';

@Module({ imports: [LedgerModule], controllers: [SparksController], providers: [SparksService] })
export class SparksModule {}
