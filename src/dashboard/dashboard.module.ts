import { Module } from '@nestjs/common';
import { LedgerModule } from '../ledger/ledger.module.js';
import { LifecycleModule } from '../lifecycle/lifecycle.module.js';
import { MembersModule } from '../members/members.module.js';
import { MessagingModule } from '../messaging/messaging.module.js';
import { PartnersModule } from '../partners/partners.module.js';
import { ProgrammeModule } from '../programme/programme.module.js';
import { RewardsModule } from '../rewards/rewards.module.js';
import { PasswordsModule } from '../sign-in/passwords/passwords.module.js';
import { SignInModule } from '../sign-in/sign-in.module.js';
import { AccountController } from './account/account.controller.js';
import { CloseController } from './account/close.controller.js';
import { ContactChanges } from './account/contact-changes.js';
import { ContactController } from './account/contact.controller.js';
import { DownloadController } from './account/download.controller.js';
import { MemberData } from './account/member-data.js';
import { MergeController } from './account/merge.controller.js';
import { PublicController } from './directory/public.controller.js';
import { OverviewController } from './overview/overview.controller.js';
import { ConnectedPartnersController } from './partners/partners.controller.js';
import { ProfileController } from './profile/profile.controller.js';
import { Viewers } from './viewers.js';

@Module({
  imports: [
    LedgerModule,
    LifecycleModule,
    MembersModule,
    MessagingModule,
    PartnersModule,
    PasswordsModule,
    ProgrammeModule,
    RewardsModule,
    SignInModule,
  ],
  controllers: [
    PublicController,
    OverviewController,
    ConnectedPartnersController,
    ProfileController,
    AccountController,
    ContactController,
    DownloadController,
    CloseController,
    MergeController,
  ],
  providers: [Viewers, ContactChanges, MemberData],
  exports: [Viewers, MemberData],
})
export class DashboardModule {}
