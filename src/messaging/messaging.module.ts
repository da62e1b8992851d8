import { Module } from '@nestjs/common';
import { Messenger } from './messenger.js';
import { Outbox } from './outbox.js';

@Module({ providers: [Messenger, Outbox], exports: [Messenger, Outbox] })
export class MessagingModule {}
