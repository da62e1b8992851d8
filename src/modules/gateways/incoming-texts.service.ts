import { Injectable } from '@nestjs/common';
import type { Message } from '../../platform/i18n/message.js';
import type { Member } from '../members/member.entity.js';
import { Messenger } from '../messaging/messenger.service.js';
import { PhoneMembers } from './phone-members.service.js';
import { ReceivedTexts } from './received-texts.service.js';
import { phoneOfSender } from './sender.js';
import { commandIn, type TextCommand } from './text-command.js';
import { TextCommands } from './text-commands.service.js';

export interface IncomingText {
  from: string;
  text: string;
  /** A text that comes again with the same ID, from the same number, does nothing. */
  id?: string;
  /** The provider has replied to it already. */
  isAnswered?: boolean;
}

/** Acts on a text, and replies if the limits allow. The caller vouches for the sender. */
@Injectable()
export class IncomingTexts {
  constructor(
    private readonly phoneMembers: PhoneMembers,
    private readonly commands: TextCommands,
    private readonly received: ReceivedTexts,
    private readonly messenger: Messenger,
  ) {}

  async receive({ from, text, id, isAnswered = false }: IncomingText): Promise<{ isReplySent: boolean }> {
    const phone = phoneOfSender(from);
    if (phone === undefined) return { isReplySent: false };
    const member = await this.phoneMembers.find(phone);
    // A stranger who cannot be answered cannot be given the terms, so does not join.
    if (!member && !this.canText(phone)) return { isReplySent: false };
    const received = { phone, id, isFromMember: member !== undefined };
    if (await this.received.has(received)) return { isReplySent: false };

    // The command commits before the text is recorded, so a crash between the two loses no LOCK: the retry acts.
    const programme = await this.messenger.senderName();
    const command = commandIn(text, programme);
    const reply = await this.act(command, member, phone, programme);
    // A stranger's STOP takes the day's hint, as there is no account to remember it in.
    const isHint = command === undefined || (command === 'STOP' && !member);
    // Whoever has just joined gets the terms, even after a stranger's share of replies.
    received.isFromMember ||=
      command?.startsWith('JOIN') === true && (await this.phoneMembers.find(phone)) !== undefined;
    const isReplySent = await this.received.record(
      received,
      isHint ? 'hint' : 'answer',
      async (manager) => reply !== undefined && !isAnswered && this.messenger.reply(manager, phone, reply),
    );
    return { isReplySent };
  }

  private async act(
    command: TextCommand | undefined,
    member: Member | undefined,
    phone: string,
    programme: string,
  ): Promise<Message | undefined> {
    if (!member) return this.commands.forStranger(command ?? 'HELP', phone, programme);
    if (command === undefined && member.textsStoppedAt) return undefined;
    return this.commands.forMember(command ?? 'HELP', member, phone, programme);
  }

  private canText(phone: string): boolean {
    return this.messenger.allowedRecipientFor({ phone, email: null }, ['phone']) !== undefined;
  }
}
