import { Module } from '@nestjs/common';
import { KeysModule } from '../auth/oidc/keys/keys.module.js';
import { PasswordsModule } from '../auth/sign-in/passwords/passwords.module.js';
import { StaffModule } from '../auth/staff/staff.module.js';
import { LedgerModule } from '../ledger/ledger.module.js';
import { LifecycleModule } from '../lifecycle/lifecycle.module.js';
import { MembersModule } from '../members/members.module.js';
import { PartnersModule } from '../partners/partners.module.js';
import { ProgrammeModule } from '../programme/programme.module.js';
import { WebhooksModule } from '../webhooks/webhooks.module.js';
import { KeyAdmin } from './key-admin.service.js';
import { MemberAdmin } from './member-admin.service.js';
import { PartnerAdmin } from './partner-admin.service.js';

const SERVICES = [PartnerAdmin, MemberAdmin, KeyAdmin];

/** What operators do. The operator API, the console and the command line all call these services. */
@Module({
  imports: [
    KeysModule,
    LedgerModule,
    LifecycleModule,
    MembersModule,
    PartnersModule,
    PasswordsModule,
    ProgrammeModule,
    StaffModule,
    WebhooksModule,
  ],
  providers: SERVICES,
  exports: SERVICES,
})
export class OperatorModule {}
