import { Module } from '@nestjs/common';
import { LedgerModule } from '../ledger/ledger.module.js';
import { MembersModule } from '../members/members.module.js';
import { ProgrammeModule } from '../programme/programme.module.js';
import { PasswordsModule } from '../sign-in/passwords/passwords.module.js';
import { WebhooksModule } from '../webhooks/webhooks.module.js';
import { Erasure } from './erasure.js';
import { Merging } from './merging.js';
import { Standing } from './standing.js';

@Module({
  imports: [LedgerModule, MembersModule, PasswordsModule, ProgrammeModule, WebhooksModule],
  providers: [Standing, Erasure, Merging],
  exports: [Standing, Merging],
})
export class LifecycleModule {}
