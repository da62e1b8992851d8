import { Module } from '@nestjs/common';
import { ProgrammeModule } from '../programme/programme.module.js';
import { Delivery } from './delivery.js';
import { Messenger } from './messenger.js';
import { Outbox } from './outbox.js';
import { SmsAllowance } from './sms-allowance.js';

@Module({
  imports: [ProgrammeModule],
  providers: [Messenger, Outbox, Delivery, SmsAllowance],
  exports: [Messenger, Outbox],
})
export class MessagingModule {}
