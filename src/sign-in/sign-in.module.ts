import { Module } from '@nestjs/common';
import { MembersModule } from '../members/members.module.js';
import { MessagingModule } from '../messaging/messaging.module.js';
import { PartnersModule } from '../partners/partners.module.js';
import { Codes } from './codes.js';
import { Cookies } from './cookies.js';
import { Forms } from './forms.js';
import { Sessions } from './sessions.js';
import { SignInController } from './sign-in.controller.js';
import { SignIn } from './sign-in.js';

@Module({
  imports: [MembersModule, MessagingModule, PartnersModule],
  controllers: [SignInController],
  providers: [SignIn, Codes, Cookies, Forms, Sessions],
  exports: [Cookies, Forms, Sessions],
})
export class SignInModule {}
