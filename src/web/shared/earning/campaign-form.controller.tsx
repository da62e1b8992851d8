import { Get, Injectable, Param, Post, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { PostedForm } from '../../../guards/caller.js';
import type { FormSubmission } from '../../../modules/auth/sign-in/forms.service.js';
import type { CampaignView } from '../../../modules/earning/managing/campaign-view.js';
import { Campaigns } from '../../../modules/earning/managing/campaigns.service.js';
import { Drafts } from '../../../modules/earning/managing/drafts.service.js';
import { QueryString } from '../../../platform/http/input.js';
import { text } from '../../../platform/input/checks.js';
import { Optional } from '../../../platform/input/rule.js';
import type { FormState, Values } from '../../../ui/field-spec.js';
import { baselineOf } from '../../../ui/form-baseline.js';
import { submitEdit, submitForm } from '../../../ui/form-handling.js';
import { seeOther, sendPage } from '../../../ui/send-page.js';
import { urlWith } from '../../../ui/url.js';
import {
  type CampaignChoices,
  campaignFields,
  campaignValues,
  NEW_CAMPAIGN_VALUES,
  readCampaignChanges,
  readNewCampaign,
} from './campaign-form.js';
import { type CampaignEditor, CampaignReviewPage } from './campaign-review.page.js';
import { CampaignReviews } from './campaign-reviews.service.js';
import { EndCampaignPage } from './campaign.page.js';
import { EarningContexts } from './earning-context.js';
import { wordingOf } from './earning-words.js';
import { draftOf, FirstStep, keyed, stepOf } from './form-steps.js';

class CopyQuery {
  @Optional(text(255)) copy?: string;
}

interface OpenEditor extends CampaignEditor {
  choices: CampaignChoices;
  /** What the form shows when it is opened. */
  stored: Values;
}

/** The forms that make, edit and end a campaign. The portal and the console each extend it with a path and an access rule. */
@Injectable()
export class CampaignForms {
  constructor(
    private readonly contexts: EarningContexts,
    private readonly campaigns: Campaigns,
    private readonly drafts: Drafts,
    private readonly reviews: CampaignReviews,
  ) {}

  @Get('campaigns/new')
  async showNew(@QueryString() { copy }: CopyQuery, @Res() reply: FastifyReply): Promise<void> {
    const editor = await this.open(reply, copy, 'new');
    sendForm(reply, editor, { values: { ...editor.stored, from: null, fromTime: null, until: null, untilTime: null } });
  }

  @Post('campaigns/new')
  async create(
    @QueryString() { copy }: CopyQuery,
    @PostedForm() posted: FormSubmission,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const [editor, step] = [await this.open(reply, copy, 'new'), stepOf(posted)];
    const { by, paths, changes } = editor.context;
    const state = await submitForm(reply, editor.fields, posted, async (values) => {
      if (step === 'change') return sendForm(reply, editor, { values }, posted);
      const input = readNewCampaign(values);
      if (step === 'review') {
        const review = await this.reviews.of({ ...editor, reply, posted }, await this.drafts.check(by, input));
        return sendPage(reply, <CampaignReviewPage {...editor} {...review} />);
      }
      const { campaign } = (await changes.addCampaign(keyed(posted, input))).data;
      seeOther(reply, paths.campaign(campaign.id), savedWords(campaign));
    });
    if (state) sendForm(reply, editor, state, posted);
  }

  @Get('campaigns/:id/edit')
  async showEdit(@Param('id') id: string, @Res() reply: FastifyReply): Promise<void> {
    const editor = await this.open(reply, id, 'edit');
    sendForm(reply, editor, { values: editor.stored });
  }

  @Post('campaigns/:id/edit')
  async edit(@Param('id') id: string, @PostedForm() posted: FormSubmission, @Res() reply: FastifyReply): Promise<void> {
    const [editor, step] = [await this.open(reply, id, 'edit'), stepOf(posted)];
    const { context, fields, stored } = editor;
    const state = await submitEdit(reply, fields, posted, stored, async (changed, values) => {
      if (step === 'change') return sendForm(reply, editor, { values, baseline: baselineOf(fields, stored) }, posted);
      const input = readCampaignChanges(values, changed);
      if (step === 'review') {
        const review = await this.reviews.of(
          { ...editor, reply, posted },
          await this.drafts.check(context.by, input, id),
        );
        return sendPage(reply, <CampaignReviewPage {...editor} {...review} />);
      }
      const { campaign } = (await context.changes.editCampaign(id, input)).data;
      seeOther(reply, context.paths.campaign(campaign.id), savedWords(campaign));
    });
    if (state) sendForm(reply, editor, state, posted);
  }

  @Get('campaigns/:id/end')
  async confirmEnd(@Param('id') id: string, @Res() reply: FastifyReply): Promise<void> {
    const context = await this.contexts.of(reply, 'change');
    const { campaign } = await this.campaigns.get(context.by, id);
    if (campaign.status === 'ended') return seeOther(reply, context.paths.campaign(campaign.id));
    const wording = wordingOf((await this.reviews.choicesOf(context.by)).branches, context.viewer.timeZone);
    sendPage(reply, <EndCampaignPage {...{ context, campaign, wording }} />);
  }

  @Post('campaigns/:id/end')
  async end(@Param('id') id: string, @Res() reply: FastifyReply): Promise<void> {
    const { changes, paths } = await this.contexts.of(reply, 'change');
    const { campaign } = await changes.endCampaign(id);
    seeOther(reply, paths.campaign(campaign.id), `${campaign.name} has ended.`);
  }

  /** `id` is of the campaign to edit, or of the one that a new campaign is copied from. */
  private async open(reply: FastifyReply, id: string | undefined, mode: 'new' | 'edit'): Promise<OpenEditor> {
    const context = await this.contexts.of(reply, 'change');
    const [{ by, paths, viewer }, choices] = [context, await this.reviews.choicesOf(context.by)];
    const campaign = id === undefined ? undefined : (await this.campaigns.get(by, id)).campaign;
    const cancel = campaign ? paths.campaign(campaign.id) : paths.home;
    const place =
      campaign && mode === 'edit'
        ? { title: `Edit ${campaign.name}`, path: paths.campaign(campaign.id, 'edit') }
        : { title: 'New campaign', path: urlWith(paths.newCampaign, { copy: campaign?.id }) };
    return {
      ...{ context, choices, cancel, ...place },
      fields: campaignFields(choices, campaign),
      wording: wordingOf(choices.branches, viewer.timeZone),
      stored: campaign ? campaignValues(campaign, choices, viewer.timeZone) : NEW_CAMPAIGN_VALUES,
    };
  }
}

function sendForm(
  reply: FastifyReply,
  { context, title, path, cancel, fields }: CampaignEditor,
  state: FormState,
  posted?: FormSubmission,
): void {
  const intro = 'Fill in only what you need. Next you can read it back, try a basket and see what it would have cost.';
  const form = (
    <FirstStep form={context.viewer.formTo(path, posted && draftOf(posted))} {...{ fields, state, cancel }} />
  );
  sendPage(reply, context.frame(form, { title, intro }));
}

const savedWords = ({ name, status }: CampaignView): string =>
  status === 'running' ? `${name} was saved, and is running.` : `${name} was saved.`;
