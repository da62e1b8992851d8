import { Module } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { AuthModule } from '../auth/auth.module.js';
import { MembersModule } from '../members/members.module.js';
import { PartnersModule } from '../partners/partners.module.js';
import { ProgrammeModule } from '../programme/programme.module.js';
import { SignInModule } from '../sign-in/sign-in.module.js';
import { StaffModule } from '../staff/staff.module.js';
import { AccessGuard } from './access.guard.js';
import { Authenticator } from './authenticator.js';
import { BrowserAccess } from './browser-access.js';
import { RequestLimits } from './request-limits.js';
import { MemberStrategy, OperatorStrategy, PartnerStrategy } from './strategies.js';

@Module({
  imports: [AuthModule, MembersModule, PartnersModule, ProgrammeModule, SignInModule, StaffModule],
  providers: [
    PartnerStrategy,
    MemberStrategy,
    OperatorStrategy,
    Authenticator,
    BrowserAccess,
    RequestLimits,
    { provide: APP_GUARD, useClass: AccessGuard },
  ],
  exports: [Authenticator, BrowserAccess, RequestLimits],
})
export class GuardsModule {}
