import { Module } from '@nestjs/common';
import { Webhooks } from './webhooks.service.js';

/** The queue. Sending is in `DispatchModule`, which only a server has. */
@Module({ providers: [Webhooks], exports: [Webhooks] })
export class WebhooksModule {}
