import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { Clock, DAY_MS } from '../../platform/clock.js';
import { Refusal } from '../../platform/refusal.js';
import type { Identifier } from '../members/identifier.js';
import type { Member } from '../members/member.entity.js';
import { MembersService } from '../members/members.service.js';
import { Messenger } from '../messaging/messenger.service.js';

const WORDS = { phone: 'phone number', email: 'e-mail address' };

@Injectable()
export class ContactChanges {
  constructor(
    private readonly dataSource: DataSource,
    private readonly members: MembersService,
    private readonly messenger: Messenger,
    private readonly clock: Clock,
  ) {}

  /** The member has proved that they hold `identifier`. The change and its notice stand or fall together. */
  apply(memberId: string, identifier: Identifier): Promise<void> {
    return this.dataSource.transaction(async (manager) => {
      const before = await this.members.setIdentifier(manager, memberId, identifier);
      if (before[identifier.kind] !== identifier.value) await this.notify(manager, before, identifier.kind);
    });
  }

  /** The old number or address is told. Where there was none, or it cannot be reached, the member's other one is. */
  private async notify(manager: EntityManager, before: Member, changed: Identifier['kind']): Promise<void> {
    const what = `The ${WORDS[changed]} of your ${await this.messenger.senderName(manager)} account was ${before[changed] ? 'changed' : 'set'}`;
    const message = { subject: what, text: `${what}. If this was not you, tell the programme's help desk at once.` };
    for (const kind of [changed, changed === 'phone' ? 'email' : 'phone'] as const) {
      const value = before[kind];
      if (value === null) continue;
      try {
        return await this.messenger.send(manager, { ...message, to: { kind, value } }, this.clock.after(DAY_MS));
      } catch (error) {
        // The day's limit on texts passes, so the change waits for it rather than go unannounced.
        if (!(error instanceof Refusal) || error.code !== 'invalid_request') throw error;
      }
    }
  }
}
