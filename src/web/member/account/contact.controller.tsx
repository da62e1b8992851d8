import { Controller, Get, Post, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { CurrentCaller, PostedForm, type BrowserCaller } from '../../../guards/caller.js';
import type { Submission } from '../../../modules/auth/sign-in/forms.service.js';
import { SignInCodes, WRONG_CODE } from '../../../modules/auth/sign-in/sign-in-codes.service.js';
import { ContactChanges } from '../../../modules/lifecycle/contact-changes.service.js';
import { NOT_AN_IDENTIFIER, parseIdentifier, type Identifier } from '../../../modules/members/identifier.js';
import type { Member } from '../../../modules/members/member.entity.js';
import { Access, signedIn } from '../../../platform/http/access.js';
import { applyRefusal } from '../../../platform/http/refusal.filter.js';
import { translate } from '../../../platform/i18n/translate.js';
import { Refusal } from '../../../platform/refusal.js';
import { PageFilter } from '../../../ui/page.filter.js';
import { seeOther, sendPage } from '../../../ui/send-page.js';
import { PATHS } from '../../shared/paths.js';
import { Viewers } from '../../shared/viewers.service.js';
import { ContactPage } from './contact.page.js';

/** Whether somebody else has the new one is told only after its code, so this cannot be used to look members up. */
@Controller(PATHS.contact)
@Access(signedIn({ mustBeFresh: true }))
@UseFilters(PageFilter)
export class ContactController {
  constructor(
    private readonly viewers: Viewers,
    private readonly codes: SignInCodes,
    private readonly changes: ContactChanges,
  ) {}

  @Get()
  async show(@CurrentCaller() caller: BrowserCaller, @Res() reply: FastifyReply): Promise<void> {
    sendPage(reply, <ContactPage viewer={await this.viewers.of(caller, reply)} />);
  }

  @Post()
  async submit(
    @CurrentCaller() caller: BrowserCaller,
    @PostedForm() form: Submission,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const viewer = await this.viewers.of(caller, reply);
    const typed = form.field('identifier');
    const identifier = parseIdentifier(typed ?? '');
    try {
      if (!identifier) throw new Refusal('invalid_request', NOT_AN_IDENTIFIER);
      // Also a second tap on Confirm.
      if (isConfirmed(viewer.member, identifier)) return seeOther(reply, `${PATHS.account}?done=contact`);
      if (form.field('step') !== 'code') {
        await this.codes.send(identifier, form);
        return sendPage(reply, <ContactPage viewer={viewer} sentTo={identifier.value} />, { status: 200 });
      }
      if (!(await this.codes.use(identifier, form.field('code') ?? '', form))) {
        return sendPage(
          reply,
          <ContactPage viewer={viewer} sentTo={identifier.value} problem={translate(WRONG_CODE)} />,
          {
            status: 400,
          },
        );
      }
      await this.changes.apply(viewer.member.id, identifier);
      seeOther(reply, `${PATHS.account}?done=contact`);
    } catch (refusal) {
      if (!(refusal instanceof Refusal)) throw refusal;
      applyRefusal(refusal, reply);
      sendPage(reply, <ContactPage viewer={viewer} typed={typed} problem={translate(refusal.reason)} />);
    }
  }
}

function isConfirmed(member: Member, { kind, value }: Identifier): boolean {
  return member[kind] === value && member[`${kind}ConfirmedAt`] !== null;
}
