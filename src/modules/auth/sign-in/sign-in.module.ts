import { Module } from '@nestjs/common';
import { MembersModule } from '../../members/members.module.js';
import { MessagingModule } from '../../messaging/messaging.module.js';
import { PartnersModule } from '../../partners/partners.module.js';
import { Codes } from './codes.js';
import { Cookies } from './cookies.js';
import { Forms } from './forms.js';
import { KnownBrowsers } from './known-browsers.js';
import { PasswordCheck } from './passwords/password-check.js';
import { PasswordsModule } from './passwords/passwords.module.js';
import { Proofs } from './passwords/proofs.js';
import { SecurityController } from './security.controller.js';
import { Sessions } from './sessions.js';
import { SignInController } from './sign-in.controller.js';
import { SignIn } from './sign-in.js';

@Module({
  imports: [MembersModule, MessagingModule, PartnersModule, PasswordsModule],
  controllers: [SignInController, SecurityController],
  providers: [SignIn, Codes, PasswordCheck, Proofs, Cookies, Forms, Sessions, KnownBrowsers],
  exports: [SignIn, Codes, Cookies, Forms, Sessions],
})
export class SignInModule {}
