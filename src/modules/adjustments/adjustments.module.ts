import { Module } from '@nestjs/common';
import { LedgerModule } from '../ledger/ledger.module.js';
import { MembersModule } from '../members/members.module.js';
import { ProgrammeModule } from '../programme/programme.module.js';
import { Adjustments } from './adjustments.js';
import { SecondPerson } from './second-person.js';

const SERVICES = [Adjustments, SecondPerson];

@Module({ imports: [LedgerModule, MembersModule, ProgrammeModule], providers: SERVICES, exports: SERVICES })
export class AdjustmentsModule {}
