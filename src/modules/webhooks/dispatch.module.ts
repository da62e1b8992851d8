import { Module } from '@nestjs/common';
import { PartnersModule } from '../partners/partners.module.js';
import { Dispatcher } from './dispatcher.js';
import { HostResolver } from './outgoing/host-resolver.js';
import { OutgoingCalls } from './outgoing/outgoing-calls.js';
import { SignedWebhooks } from './signed-webhooks.js';

@Module({
  imports: [PartnersModule],
  providers: [Dispatcher, SignedWebhooks, OutgoingCalls, HostResolver],
  exports: [Dispatcher],
})
export class DispatchModule {}
