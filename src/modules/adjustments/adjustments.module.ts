import { Module } from '@nestjs/common';
import { LedgerModule } from '../ledger/ledger.module.js';
import { MembersModule } from '../members/members.module.js';
import { ProgrammeModule } from '../programme/programme.module.js';
import { AdjustmentApprovals } from './adjustment-approvals.service.js';
import { Adjustments } from './adjustments.service.js';

const SERVICES = [Adjustments, AdjustmentApprovals];

@Module({ imports: [LedgerModule, MembersModule, ProgrammeModule], providers: SERVICES, exports: SERVICES })
export class AdjustmentsModule {}
