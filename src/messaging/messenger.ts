import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import type { Identifier } from '../members/identifier.js';
import { Refusal } from '../platform/refusal.js';
import { Settings } from '../platform/settings/settings.js';
import type { Message } from './message.js';
import { Outbox } from './outbox.js';

@Injectable()
export class Messenger {
  /** The kinds of address that a message can be sent to. */
  readonly reaches: Identifier['kind'][];

  constructor(
    settings: Settings,
    private readonly outbox: Outbox,
  ) {
    this.reaches = settings.mode === 'sandbox' ? ['phone', 'email'] : [];
  }

  /** The message goes out only if the manager's transaction commits. */
  async send(manager: EntityManager, message: Message): Promise<void> {
    if (!this.reaches.includes(message.to.kind)) throw new Refusal('invalid_request', 'We cannot send a code there.');
    await this.outbox.keep(manager, message);
  }
}
