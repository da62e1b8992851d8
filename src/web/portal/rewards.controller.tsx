import { Controller, Get, Param, Post, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { PostedForm } from '../../guards/caller.js';
import type { Submission } from '../../modules/auth/sign-in/forms.service.js';
import { NewReward, RewardChanges } from '../../modules/rewards/rewards.input.js';
import { RewardsService } from '../../modules/rewards/rewards.service.js';
import { Access, signedIn } from '../../platform/http/access.js';
import { QueryString } from '../../platform/http/input.js';
import { PagedQuery, pageOf } from '../../platform/input/paging.js';
import { validate } from '../../platform/input/validate.js';
import { notFound } from '../../platform/refusal.js';
import { actOnForm } from '../../ui/form-handling.js';
import { PageFilter } from '../../ui/page.filter.js';
import { seeOther, sendPage } from '../../ui/send-page.js';
import { appPath, appRoute } from './layout.js';
import { PortalContexts } from './portal-contexts.service.js';
import { AppRewardsPage, rewardFields, RewardFormPage } from './rewards.page.js';

@Controller(appRoute('rewards'))
@Access(signedIn())
@UseFilters(PageFilter)
export class AppRewardsController {
  constructor(
    private readonly contexts: PortalContexts,
    private readonly rewards: RewardsService,
  ) {}

  @Get()
  async list(@QueryString() query: PagedQuery, @Res() reply: FastifyReply): Promise<void> {
    const { app } = await this.contexts.of(reply);
    const newestFirst = (await this.rewards.listOf(app.clientId)).rewards.toReversed();
    const { items, pagination } = pageOf(newestFirst, query);
    sendPage(reply, <AppRewardsPage app={app} rewards={items} pagination={pagination} />);
  }

  @Get(':id')
  async show(@Param('id') id: string, @Res() reply: FastifyReply): Promise<void> {
    const context = await this.contexts.of(reply);
    const values =
      id === 'new' ? {} : (await this.rewards.listOf(context.app.clientId)).rewards.find((reward) => reward.id === id);
    if (!values) throw notFound('reward');
    sendPage(reply, <RewardFormPage {...context} id={id} state={{ values }} />);
  }

  @Post(':id')
  async save(@Param('id') id: string, @PostedForm() form: Submission, @Res() reply: FastifyReply): Promise<void> {
    const context = await this.contexts.of(reply);
    const { app } = context;
    const state = await actOnForm(reply, rewardFields(id), form, async (values) => {
      if (id === 'new') await this.rewards.create(app.clientId, validate(NewReward, values));
      else await this.rewards.update(app.id, validate(RewardChanges, { ...values, id }));
      seeOther(reply, appPath(app, 'rewards'));
    });
    if (state) sendPage(reply, <RewardFormPage {...context} id={id} state={state} />);
  }
}
