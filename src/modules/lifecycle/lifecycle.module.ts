import { Module } from '@nestjs/common';
import { PasswordsModule } from '../auth/sign-in/passwords/passwords.module.js';
import { SignInModule } from '../auth/sign-in/sign-in.module.js';
import { LedgerModule } from '../ledger/ledger.module.js';
import { MembersModule } from '../members/members.module.js';
import { ProgrammeModule } from '../programme/programme.module.js';
import { WebhooksModule } from '../webhooks/webhooks.module.js';
import { ErasureService } from './erasure.service.js';
import { MemberExportService } from './member-export.service.js';
import { MemberStatusService } from './member-status.service.js';
import { MergeService } from './merge.service.js';

@Module({
  imports: [LedgerModule, MembersModule, PasswordsModule, ProgrammeModule, WebhooksModule],
  providers: [MemberStatusService, ErasureService, MergeService],
  exports: [MemberStatusService, MergeService],
})
export class LifecycleModule {}

/** Apart, because only a server can read sessions. */
@Module({
  imports: [LedgerModule, MembersModule, PasswordsModule, SignInModule],
  providers: [MemberExportService],
  exports: [MemberExportService],
})
export class MemberExportModule {}
