import { Module } from '@nestjs/common';
import { PasswordsModule } from '../auth/sign-in/passwords/passwords.module.js';
import { SignInModule } from '../auth/sign-in/sign-in.module.js';
import { LedgerModule } from '../ledger/ledger.module.js';
import { MembersModule } from '../members/members.module.js';
import { ProgrammeModule } from '../programme/programme.module.js';
import { WebhooksModule } from '../webhooks/webhooks.module.js';
import { Erasure } from './erasure.js';
import { MemberData } from './member-export.js';
import { Merging } from './merging.js';
import { Standing } from './standing.js';

@Module({
  imports: [LedgerModule, MembersModule, PasswordsModule, ProgrammeModule, WebhooksModule],
  providers: [Standing, Erasure, Merging],
  exports: [Standing, Merging],
})
export class LifecycleModule {}

/** Apart, because only a server can read sessions. */
@Module({
  imports: [LedgerModule, MembersModule, PasswordsModule, SignInModule],
  providers: [MemberData],
  exports: [MemberData],
})
export class MemberExportModule {}
