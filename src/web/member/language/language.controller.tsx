import { Controller, Get, Post, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Cookies, MAX_COOKIE_MS } from '../../../modules/auth/sign-in/cookies.service.js';
import { Forms } from '../../../modules/auth/sign-in/forms.service.js';
import { Sessions } from '../../../modules/auth/sign-in/sessions.service.js';
import { TILL_PATHS } from '../../../modules/checkout/till-paths.js';
import { MemberLanguages } from '../../../modules/members/member-languages.service.js';
import { Access, anyone } from '../../../platform/http/access.js';
import { msg } from '../../../platform/i18n/message.js';
import { isAtTill, LANGUAGE_PATH, TILL_LANGUAGE_PATH } from '../../../ui/language-link.js';
import { chooseLanguage } from '../../../ui/page-language.js';
import { PageFilter, StaleFormError } from '../../../ui/page.filter.js';
import { seeOther, sendPage } from '../../../ui/send-page.js';
import { urlWith } from '../../../ui/url.js';
import { LanguagePage } from './language.page.js';

@Controller(LANGUAGE_PATH)
@Access(anyone())
@UseFilters(PageFilter)
export class LanguageController {
  constructor(
    private readonly forms: Forms,
    private readonly cookies: Cookies,
    private readonly sessions: Sessions,
    private readonly memberLanguages: MemberLanguages,
  ) {}

  @Get()
  async show(@Res() reply: FastifyReply): Promise<void> {
    const { request } = reply;
    const [offered, next] = [request.pageLanguage?.offered ?? [], nextOf(request)];
    if (offered.length < 2) return seeOther(reply, next);
    const [member, isTill] = [await this.memberOf(request), isAtTill(request.url)];
    const action = urlWith(isTill ? TILL_LANGUAGE_PATH : LANGUAGE_PATH, { next });
    const form = { action, csrf: this.forms.csrfToken(reply), hidden: { member } };
    const chooser = isTill ? 'forTill' : member ? 'forMember' : 'forVisitor';
    sendPage(reply, <LanguagePage {...{ offered, form, next, chooser }} />);
  }

  @Post()
  async choose(@Res() reply: FastifyReply): Promise<void> {
    const { request } = reply;
    const [form, member] = [await this.forms.read(request), await this.memberOf(request)];
    if (member && form.field('member') !== member) throw new StaleFormError(msg('form.otherMember'));
    const language = request.pageLanguage?.offered.find(({ tag }) => tag === form.field('language'));
    if (!language) return this.show(reply.status(400));
    if (member) await this.memberLanguages.set(member, language.tag);
    // A member gets the cookie too, for the pages that they see after signing out.
    this.cookies.write(reply, 'language', language.tag, MAX_COOKIE_MS);
    chooseLanguage(request, language.tag);
    seeOther(reply, nextOf(request), member && msg('language.saved', { name: language.name }));
  }

  private async memberOf(request: FastifyRequest): Promise<string | undefined> {
    return isAtTill(request.url) ? undefined : (await this.sessions.of(request))?.memberId;
  }
}

@Controller(TILL_LANGUAGE_PATH)
export class TillLanguageController extends LanguageController {}

function nextOf({ query, url }: FastifyRequest): string {
  const { next } = query as { next?: unknown };
  if (typeof next === 'string' && /^\/(\w[!-~]*)?$/.test(next)) return next;
  return isAtTill(url) ? TILL_PATHS.sale : '/';
}
