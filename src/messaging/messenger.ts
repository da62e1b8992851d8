import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import type { Identifier } from '../members/identifier.js';
import { Refusal } from '../platform/refusal.js';
import { Settings } from '../platform/settings/settings.js';
import { Delivery } from './delivery.js';
import type { Message } from './message.js';
import { Outbox } from './outbox.js';
import { SmsAllowance } from './sms-allowance.js';

@Injectable()
export class Messenger {
  /** The kinds of address that a message can be sent to. */
  readonly reaches: Identifier['kind'][];
  readonly isSandbox: boolean;

  constructor(
    settings: Settings,
    private readonly outbox: Outbox,
    private readonly delivery: Delivery,
    private readonly allowance: SmsAllowance,
  ) {
    this.isSandbox = settings.mode === 'sandbox';
    this.reaches = (['phone', 'email'] as const).filter((kind) => this.isSandbox || delivery.hasChannelFor(kind));
  }

  /** The message goes out only if the manager's transaction commits, and only until `expiresAt`. */
  async send(manager: EntityManager, message: Message, expiresAt: Date): Promise<void> {
    const { kind, value } = message.to;
    if (!this.reaches.includes(kind)) {
      throw new Refusal('invalid_request', `We cannot send ${kind === 'phone' ? 'texts' : 'e-mail'}.`);
    }
    if (kind === 'phone') await this.allowance.take(manager, value);
    await (this.isSandbox ? this.outbox.keep(manager, message) : this.delivery.queue(manager, message, expiresAt));
  }
}
