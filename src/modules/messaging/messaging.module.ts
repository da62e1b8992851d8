import { Module } from '@nestjs/common';
import { ProgrammeModule } from '../programme/programme.module.js';
import { MessageDelivery } from './message-delivery.service.js';
import { Messenger } from './messenger.service.js';
import { Outbox } from './outbox.service.js';
import { SmsQuota } from './sms-quota.service.js';

@Module({
  imports: [ProgrammeModule],
  providers: [Messenger, Outbox, MessageDelivery, SmsQuota],
  exports: [Messenger, Outbox],
})
export class MessagingModule {}
