import { Module } from '@nestjs/common';
import { Passwords } from './passwords.js';

/** Apart from the pages, so that the operator's commands can use it without a server. */
@Module({ providers: [Passwords], exports: [Passwords] })
export class PasswordsModule {}
