import { Module } from '@nestjs/common';
import { WebhooksModule } from '../../../webhooks/webhooks.module.js';
import { SessionRevocation } from '../session-revocation.service.js';
import { Passwords } from './passwords.service.js';

/** Apart from the pages, so that the operator's commands can use it without a server. */
@Module({
  imports: [WebhooksModule],
  providers: [Passwords, SessionRevocation],
  exports: [Passwords, SessionRevocation],
})
export class PasswordsModule {}
