import { Module } from '@nestjs/common';
import { WebhooksModule } from '../../../webhooks/webhooks.module.js';
import { SessionEnds } from '../session-ends.js';
import { Passwords } from './passwords.js';

/** Apart from the pages, so that the operator's commands can use it without a server. */
@Module({ imports: [WebhooksModule], providers: [Passwords, SessionEnds], exports: [Passwords, SessionEnds] })
export class PasswordsModule {}
