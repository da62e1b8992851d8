import { Module } from '@nestjs/common';
import { KeysModule } from '../auth/keys/keys.module.js';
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
import { KeyAdmin } from './key-admin.js';
import { MemberAdmin } from './member-admin.js';
import { MembersController } from './members.controller.js';
import { Metrics } from './metrics.js';
import { PartnerAdmin } from './partner-admin.js';
import { PartnersController } from './partners.controller.js';
import { ProgrammeController } from './programme.controller.js';
import { ListingsController } from './rewards.controller.js';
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
  ],
  controllers: [
    PartnersController,
    MembersController,
    AccountsController,
    StaffController,
    ProgrammeController,
    ListingsController,
  ],
  providers: [PartnerAdmin, MemberAdmin, KeyAdmin, Metrics],
})
export class AdminModule {}
