import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { Clock, DAY_MS, HOUR_MS } from '../../platform/clock.js';
import { inLanguage, type Language } from '../../platform/i18n/language.js';
import { msg, type Message } from '../../platform/i18n/message.js';
import { translate } from '../../platform/i18n/translate.js';
import { Refusal } from '../../platform/refusal.js';
import { Settings } from '../../platform/settings/settings.js';
import { IDENTIFIER_KINDS, type Identifier } from '../members/identifier.js';
import type { Member } from '../members/member.entity.js';
import { cannotGetTexts } from '../members/phone.js';
import { localDayAt } from '../programme/calendar.js';
import { ProgrammeService } from '../programme/programme.service.js';
import { languageFor, Switches } from '../programme/switches.service.js';
import { segmentsOf } from './gsm.js';
import { MessageDelivery } from './message-delivery.service.js';
import { MessageLog } from './message-log.service.js';
import { OUTLASTS_STOP, type OutgoingMessage, type WordedMessage, type Wording } from './message.js';
import { fitToSegment } from './one-segment.js';
import { Outbox } from './outbox.service.js';
import { recipientsOf, type Recipient } from './recipients.js';
import { SmsQuota } from './sms-quota.service.js';

export type Contacts = Pick<Member, 'phone' | 'email'> & Partial<Pick<Member, 'phoneConfirmedAt'>>;

export interface Telling extends Wording {
  /** The kinds of address to try, in order, until one takes it. By default e-mail, which costs nothing, then phone. */
  via?: Identifier['kind'][];
  /** The partner whose share a text counts against. A transaction may name only one, and before its other texts. */
  partnerId?: number;
}

@Injectable()
export class Messenger {
  /** The kinds of address that a message can be sent to. */
  readonly reachableKinds: Identifier['kind'][];
  readonly isSandbox: boolean;

  constructor(
    settings: Settings,
    private readonly programme: ProgrammeService,
    private readonly switches: Switches,
    private readonly clock: Clock,
    private readonly outbox: Outbox,
    private readonly delivery: MessageDelivery,
    private readonly messageLog: MessageLog,
    private readonly smsQuota: SmsQuota,
  ) {
    this.isSandbox = settings.mode === 'sandbox';
    this.reachableKinds = IDENTIFIER_KINDS.filter((kind) => this.isSandbox || delivery.channelFor(kind) !== undefined);
  }

  /** The programme's name, as messages give it. */
  async senderName(manager?: EntityManager): Promise<string> {
    return (await this.programme.get(manager)).name;
  }

  /** The member's first identifier, in the order of `kinds`, that a message can be sent to. */
  recipientFor(member: Contacts, kinds: Identifier['kind'][]): Identifier | undefined {
    const { phone, email, phoneConfirmedAt } = member;
    // A code that the member has entered outweighs the list of ranges, which can be out of date.
    const values = { email, phone: phone && (phoneConfirmedAt || !cannotGetTexts(phone)) ? phone : null };
    const kind = kinds.find((each) => values[each] !== null && this.reachableKinds.includes(each));
    return kind && { kind, value: values[kind] as string };
  }

  /** Like `recipientFor`, but undefined if `checkRecipient` would refuse that identifier. */
  allowedRecipientFor(member: Contacts, kinds: Identifier['kind'][]): Identifier | undefined {
    const to = this.recipientFor(member, kinds);
    return to && !this.checkRecipient(to) ? to : undefined;
  }

  /** Returns a refusal if no message may ever go to this recipient. */
  checkRecipient({ kind, value }: Identifier): Refusal | undefined {
    if (!this.reachableKinds.includes(kind))
      return new Refusal('invalid_request', msg('messaging.noChannel', { kind }));
    return kind === 'phone' ? this.smsQuota.checkCountry(value) : undefined;
  }

  /** Sends one message to a member when the manager's transaction commits. Returns false, with nothing written, if it cannot go. */
  async tell(manager: EntityManager, member: Contacts & { id: string }, telling: Telling): Promise<boolean> {
    const { via = ['email', 'phone'], partnerId, ...wording } = telling;
    for (const kind of via) {
      const to = this.recipientFor(member, [kind]);
      if (!to) continue;
      const message = { ...wording, to, memberId: member.id };
      if ((await this.sendAll(manager, [message], this.clock.after(DAY_MS), partnerId)).size === 0) return true;
    }
    return false;
  }

  /** Answers a text from any number. `language` is for one who has chosen none. Returns false if the answer cannot go. */
  async reply(manager: EntityManager, phone: string, text: Message, language?: string | null): Promise<boolean> {
    const message = { to: { kind: 'phone', value: phone }, purpose: 'reply', subject: text, text, language } as const;
    return (await this.sendAll(manager, [message], this.clock.after(HOUR_MS))).size === 0;
  }

  /**
   * The message goes out only if the manager's transaction commits, and only until `expiresAt`. With `partnerId`, a text
   * counts against that partner's share. A text that the member has stopped is refused as `not_allowed`.
   */
  async send(manager: EntityManager, message: OutgoingMessage, expiresAt: Date, partnerId?: number): Promise<void> {
    const refusal = (await this.sendAll(manager, [message], expiresAt, partnerId)).get(message);
    if (refusal) throw refusal;
  }

  /** Like `send`, in a fixed number of round trips. If it refuses any message, it sends none, and returns the refusals. */
  async sendAll(
    manager: EntityManager,
    messages: OutgoingMessage[],
    expiresAt: Date,
    partnerId?: number,
  ): Promise<Map<OutgoingMessage, Refusal>> {
    const refusals = new Map<OutgoingMessage, Refusal>();
    for (const message of messages) {
      const refusal = this.checkRecipient(message.to);
      if (refusal) refusals.set(message, refusal);
    }
    if (refusals.size > 0 || messages.length === 0) return refusals;

    const [recipients, switchedOn, { timeZone }] = await Promise.all([
      recipientsOf(manager, messages),
      this.switches.current(manager),
      this.programme.get(manager),
    ]);
    const drafts = messages.map((message, index) => {
      const recipient = recipients[index] as Recipient;
      const worded = word(message, languageFor(switchedOn, recipient.language, message.language));
      return { message, recipient, worded, segments: message.to.kind === 'phone' ? segmentsOf(worded.text) : 0 };
    });
    const texts = drafts.filter(({ message }) => message.to.kind === 'phone');
    for (const { message, recipient } of texts)
      if (recipient.hasStoppedTexts && !OUTLASTS_STOP.includes(message.purpose))
        refusals.set(message, new Refusal('not_allowed', msg('messaging.stopped')));
    if (refusals.size > 0) return refusals;

    const total = texts.reduce((sum, { segments }) => sum + segments, 0);
    const purposes = texts.map(({ message }) => message.purpose);
    const today = localDayAt(this.clock.nowMs(), timeZone);
    const shortfall = total > 0 && (await this.smsQuota.take(manager, today, total, purposes, partnerId));
    if (shortfall) {
      // If room has appeared since the count was refused, the last text is still refused, as none was sent.
      let room = Math.min(shortfall.remaining, total - 1);
      const unsent = texts.filter(({ segments }) => (room -= segments) < 0);
      return new Map(unsent.map(({ message }) => [message, shortfall.refusal]));
    }

    const entries = drafts.map(({ message: { purpose, to }, recipient: { memberId }, segments }) => {
      const channel = (!this.isSandbox && this.delivery.channelFor(to.kind)) || 'outbox';
      return { purpose, channel, segments, memberId, address: to.value };
    });
    const logIds = await this.messageLog.add(manager, entries, today.day, partnerId);
    const worded = drafts.map((draft) => draft.worded);
    await (this.isSandbox
      ? this.outbox.save(manager, worded)
      : this.delivery.queue(manager, worded, logIds, expiresAt));
    return refusals;
  }
}

function word({ to, subject, text, name, code }: OutgoingMessage, language: Language): WordedMessage {
  return inLanguage(language, () => {
    const body = typeof text === 'function' ? text(name ?? '') : text;
    return {
      to,
      code,
      subject: translate(subject),
      text: to.kind === 'phone' ? fitToSegment(body, name) : translate(body),
    };
  });
}
