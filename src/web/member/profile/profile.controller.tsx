import { Controller, Get, Post, Query, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { CurrentCaller, PostedForm, type BrowserCaller } from '../../../guards/caller.js';
import type { FormSubmission } from '../../../modules/auth/sign-in/forms.service.js';
import { memberActorOf } from '../../../modules/auth/sign-in/session.entity.js';
import { OwnAccount } from '../../../modules/lifecycle/self-service/own-account.service.js';
import { EMPTY_PROFILE, type Profile } from '../../../modules/members/member.entity.js';
import { Access, signedIn } from '../../../platform/http/access.js';
import { problemsIn } from '../../../platform/refusal.js';
import { fieldErrors, formValues } from '../../../ui/form-handling.js';
import { PageFilter } from '../../../ui/page.filter.js';
import { seeOther, sendPage } from '../../../ui/send-page.js';
import { PATHS } from '../../shared/paths.js';
import { Viewers } from '../../shared/viewers.service.js';
import { ProfilePage } from './profile.page.js';

const FIELDS = Object.keys(EMPTY_PROFILE).map((name) => ({ name }));

@Controller(PATHS.profile)
@Access(signedIn())
@UseFilters(PageFilter)
export class ProfileController {
  constructor(
    private readonly viewers: Viewers,
    private readonly account: OwnAccount,
  ) {}

  @Get()
  async show(
    @CurrentCaller() caller: BrowserCaller,
    @Query('done') done: unknown,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const viewer = await this.viewers.of(caller, reply);
    const page = <ProfilePage viewer={viewer} values={viewer.member} problems={{}} isSaved={done === 'saved'} />;
    sendPage(reply, page, { imageUrls: [viewer.member.avatarUrl] });
  }

  @Post()
  async save(
    @CurrentCaller() caller: BrowserCaller,
    @PostedForm() form: FormSubmission,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const values = formValues(FIELDS, form) as Profile;
    try {
      await this.account.updateProfile(memberActorOf(caller.session), values);
      seeOther(reply, `${PATHS.profile}?done=saved`);
    } catch (error) {
      const problems = fieldErrors(problemsIn(error));
      const viewer = await this.viewers.of(caller, reply);
      const page = <ProfilePage viewer={viewer} values={values} problems={problems} isSaved={false} />;
      sendPage(reply, page, { status: 400, imageUrls: [viewer.member.avatarUrl] });
    }
  }
}
