import { Module } from '@nestjs/common';
import { KeysModule } from '../auth/keys/keys.module.js';
import { FinanceModule } from '../finance/finance.module.js';
import { ImportsModule } from '../imports/imports.module.js';
import { LedgerModule } from '../ledger/ledger.module.js';
import { LifecycleModule } from '../lifecycle/lifecycle.module.js';
import { MembersModule } from '../members/members.module.js';
import { PartnersModule } from '../partners/partners.module.js';
import { ProgrammeModule } from '../programme/programme.module.js';
import { RewardsModule } from '../rewards/rewards.module.js';
import { PasswordsModule } from '../sign-in/passwords/passwords.module.js';
import { StaffModule } from '../staff/staff.module.js';
import { WebhooksModule } from '../webhooks/webhooks.module.js';
import { AccountsController } from './accounts.controller.js';
import { AdjustmentsController } from './adjustments.controller.js';
import { Adjustments } from './adjustments.js';
import { FinanceController } from './finance.controller.js';
import { ImportsController } from './imports.controller.js';
import { KeyAdmin } from './key-admin.js';
import { MemberAdmin } from './member-admin.js';
import { MembersController } from './members.controller.js';
import { PartnerAdmin } from './partner-admin.js';
import { PartnersController } from './partners.controller.js';
import { ProgrammeController } from './programme.controller.js';
import { AdminRewardsController } from './rewards.controller.js';
import { SecondPerson } from './second-person.js';
import { StaffController } from './staff.controller.js';

@Module({
  imports: [
    RewardsModule,
    KeysModule,
    PasswordsModule,
    LedgerModule,
    MembersModule,
    PartnersModule,
    ProgrammeModule,
    LifecycleModule,
    StaffModule,
    WebhooksModule,
    FinanceModule,
    ImportsModule,
  ],
  controllers: [
    PartnersController,
    MembersController,
    AccountsController,
    StaffController,
    ProgrammeController,
    AdjustmentsController,
    AdminRewardsController,
    FinanceController,
    ImportsController,
  ],
  providers: [PartnerAdmin, MemberAdmin, KeyAdmin, Adjustments, SecondPerson],
  exports: [Adjustments, PartnerAdmin, MemberAdmin, SecondPerson],
})
export class AdminModule {}
