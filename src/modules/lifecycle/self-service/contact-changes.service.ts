import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { Clock, DAY_MS } from '../../../platform/clock.js';
import { msg, type Message } from '../../../platform/i18n/message.js';
import { Refusal } from '../../../platform/refusal.js';
import { Settings } from '../../../platform/settings/settings.js';
import { HELP_PATH } from '../../../ui/words.js';
import { SignInCodes, WRONG_CODE } from '../../auth/sign-in/sign-in-codes.service.js';
import type { ClientInfo } from '../../auth/sign-in/sign-in.input.js';
import { NOT_AN_IDENTIFIER, parseIdentifier, type Identifier } from '../../members/identifier.js';
import { type MemberActor, requireRecentSignIn } from '../../members/member-actor.js';
import type { Member } from '../../members/member.entity.js';
import { MembersService } from '../../members/members.service.js';
import { Messenger } from '../../messaging/messenger.service.js';
import { SendingWait } from '../../pins/sending-wait.service.js';
import { MemberDataRegistry } from '../member-data-registry.service.js';

/** What to ask the member next, which is `nothing` once the identifier is theirs. */
export type ContactStep = { ask: 'code'; identifier: Identifier; problem?: Message } | { ask: 'nothing' };

/**
 * Adds or changes a member's phone number or e-mail address. They learn that another account has the new one only
 * after entering its code, so this cannot be used to look members up.
 */
@Injectable()
export class ContactChanges {
  constructor(
    private readonly dataSource: DataSource,
    private readonly members: MembersService,
    private readonly codes: SignInCodes,
    private readonly messenger: Messenger,
    private readonly memberData: MemberDataRegistry,
    private readonly settings: Settings,
    private readonly clock: Clock,
    private readonly wait: SendingWait,
  ) {}

  /** Sends a code to the new phone number or address. */
  async request(actor: MemberActor, typed: string, client: ClientInfo): Promise<ContactStep> {
    const identifier = await this.unconfirmedIdentifier(actor, typed);
    if (!identifier) throw new Refusal('invalid_request', msg('contact.alreadyYours'));
    await this.members.requireReachable(identifier, typed);
    await this.codes.send(identifier, client);
    return { ask: 'code', identifier };
  }

  async confirm(
    actor: MemberActor,
    input: { identifier: string; code: string },
    client: ClientInfo,
  ): Promise<ContactStep> {
    const identifier = await this.unconfirmedIdentifier(actor, input.identifier);
    if (!identifier) return { ask: 'nothing' };
    if (!(await this.codes.use(identifier, input.code, client)))
      return { ask: 'code', identifier, problem: WRONG_CODE };
    await this.apply(actor.memberId, identifier);
    return { ask: 'nothing' };
  }

  /** Undefined if the member has already confirmed this identifier, as they have when a confirmation is retried. */
  private async unconfirmedIdentifier(actor: MemberActor, typed: string): Promise<Identifier | undefined> {
    requireRecentSignIn(actor, this.clock);
    const identifier = parseIdentifier(typed);
    if (!identifier) throw new Refusal('invalid_request', NOT_AN_IDENTIFIER);
    const { kind, value } = identifier;
    const member = await this.members.get(actor.memberId);
    return member[kind] === value && member[`${kind}ConfirmedAt`] !== null ? undefined : identifier;
  }

  /** The change and its notice commit together. */
  private apply(memberId: string, identifier: Identifier): Promise<void> {
    return this.dataSource.transaction(async (manager) => {
      const before = await this.members.setIdentifier(manager, memberId, identifier);
      const former = before[identifier.kind];
      if (former === identifier.value) return;
      if (former !== null) await this.memberData.dropIdentifier(manager, former);
      await this.notify(manager, before, identifier.kind);
      if (identifier.kind === 'phone') await this.wait.start(manager, memberId, 'phone');
    });
  }

  /** The notice goes to the old number or address. If there is none that can be reached, it goes to the member's other one. */
  private async notify(manager: EntityManager, before: Member, changed: Identifier['kind']): Promise<void> {
    const [programme, url] = [await this.messenger.senderName(manager), this.settings.publicUrl + HELP_PATH];
    const subject = msg('message.contactSubject', {
      kind: changed,
      programme,
      change: before[changed] ? 'changed' : 'set',
    });
    const text = msg('message.contact', { subject, url });
    const message = { purpose: 'security', memberId: before.id, subject, text } as const;
    for (const kind of [changed, changed === 'phone' ? 'email' : 'phone'] as const) {
      const to = this.messenger.allowedRecipientFor(before, [kind]);
      // If today's limit on texts is reached, the change is refused rather than made without a notice.
      if (to) return this.messenger.send(manager, { ...message, to }, this.clock.after(DAY_MS));
    }
  }
}
