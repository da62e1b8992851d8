import { Module } from '@nestjs/common';
import { DashboardModule } from '../../dashboard/dashboard.module.js';
import { FinanceModule } from '../../finance/finance.module.js';
import { GuardsModule } from '../../guards/guards.module.js';
import { ImportsModule } from '../../imports/imports.module.js';
import { LedgerModule } from '../../ledger/ledger.module.js';
import { MembersModule } from '../../members/members.module.js';
import { PartnersModule } from '../../partners/partners.module.js';
import { ProgrammeModule } from '../../programme/programme.module.js';
import { RewardsModule } from '../../rewards/rewards.module.js';
import { SignInModule } from '../../sign-in/sign-in.module.js';
import { StaffModule } from '../../staff/staff.module.js';
import { AdminModule } from '../admin.module.js';
import { ActionController } from './actions/action.controller.js';
import { Actions } from './actions/actions.js';
import { MemberActions } from './actions/member-actions.js';
import { PartnerActions } from './actions/partner-actions.js';
import { ProgrammeActions } from './actions/programme-actions.js';
import { StaffCheckController } from './check.controller.js';
import { Desks } from './desks.js';
import { ConsoleFinanceController } from './finance.controller.js';
import { ConsoleImportsController } from './imports.controller.js';
import { MemberExportController } from './member-export.controller.js';
import { ConsoleMembersController } from './members.controller.js';
import { ConsolePartnersController } from './partners.controller.js';
import { ConsoleProgrammeController } from './programme.controller.js';

/** The pages at `/admin`. They call the same services as the operator API. */
@Module({
  imports: [
    AdminModule,
    DashboardModule,
    FinanceModule,
    GuardsModule,
    ImportsModule,
    LedgerModule,
    MembersModule,
    PartnersModule,
    ProgrammeModule,
    RewardsModule,
    SignInModule,
    StaffModule,
  ],
  controllers: [
    StaffCheckController,
    ActionController,
    ConsoleProgrammeController,
    ConsolePartnersController,
    ConsoleMembersController,
    ConsoleFinanceController,
    ConsoleImportsController,
    MemberExportController,
  ],
  providers: [Desks, Actions, PartnerActions, MemberActions, ProgrammeActions],
})
export class ConsoleModule {}
