import { Module } from '@nestjs/common';
import { LedgerModule } from '../ledger/ledger.module.js';
import { MembersModule } from '../members/members.module.js';
import { PartnersModule } from '../partners/partners.module.js';
import { ProgrammeModule } from '../programme/programme.module.js';
import { MemberAdmin } from './member-admin.js';
import { MembersController } from './members.controller.js';
import { PartnerAdmin } from './partner-admin.js';
import { PartnersController } from './partners.controller.js';
import { ProgrammeController } from './programme.controller.js';

@Module({
  imports: [LedgerModule, MembersModule, PartnersModule, ProgrammeModule],
  controllers: [PartnersController, MembersController, ProgrammeController],
  providers: [PartnerAdmin, MemberAdmin],
})
export class AdminModule {}
