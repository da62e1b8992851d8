import { Injectable } from '@nestjs/common';
import type { Outcome } from '../../platform/envelope.js';
import { type FieldChange, withChanges } from '../auth/staff/audit-changes.js';
import { Requires } from '../auth/staff/requires.decorator.js';
import type { OperatorActor } from '../auth/staff/rights.js';
import type { CampaignView } from '../earning/managing/campaign-view.js';
import type { CampaignChanges, CampaignQuery, NewCampaign } from '../earning/managing/campaigns.input.js';
import { type CampaignList, type CampaignResult, Campaigns } from '../earning/managing/campaigns.service.js';
import type { NewRule, RuleQuery } from '../earning/managing/rules.input.js';
import { EarningRules, type RuleList, type RuleResult } from '../earning/managing/rules.service.js';
import { describeCampaign, describeRule } from '../earning/wording.js';
import { translate } from '../../platform/i18n/translate.js';
import { ProgrammeService } from '../programme/programme.service.js';
import { type Estimate, Estimates } from '../purchases/estimates.service.js';
import type { EstimateRequest } from '../purchases/estimates.input.js';
import type { ShopManager } from '../shops/shop-manager.js';
import { ShopManagers } from './shop-managers.service.js';

/** Operators' use cases for a partner's earning rules and campaigns. */
@Injectable()
export class EarningAdmin {
  constructor(
    private readonly managers: ShopManagers,
    private readonly rules: EarningRules,
    private readonly campaigns: Campaigns,
    private readonly estimates: Estimates,
    private readonly programme: ProgrammeService,
  ) {}

  /** For the pages that the console shares with the portal, which read through the partner's own use cases. */
  @Requires('organizations_read')
  readerOf(actor: OperatorActor, clientId: string): Promise<ShopManager> {
    return this.managers.of(actor, clientId);
  }

  /** The same, for the pages that lead to a change. */
  @Requires('organizations_write')
  drafterOf(actor: OperatorActor, clientId: string): Promise<ShopManager> {
    return this.managers.of(actor, clientId);
  }

  @Requires('organizations_read')
  async listRules(actor: OperatorActor, clientId: string, query: RuleQuery): Promise<RuleList> {
    return this.rules.list(await this.managers.of(actor, clientId), query);
  }

  @Requires('organizations_write')
  async createRule(actor: OperatorActor, clientId: string, input: NewRule): Promise<Outcome<RuleResult>> {
    const outcome = await this.rules.create(await this.managers.of(actor, clientId), input);
    const { rule } = outcome.data;
    const skus = rule.excludeSkus.length > 0 ? [{ field: 'excludedProducts', after: rule.excludeSkus }] : [];
    withChanges(outcome.data, [{ field: 'rule', after: translate(describeRule(rule)) }, ...skus]);
    return outcome;
  }

  @Requires('organizations_read')
  async listCampaigns(actor: OperatorActor, clientId: string, query: CampaignQuery): Promise<CampaignList> {
    return this.campaigns.list(await this.managers.of(actor, clientId), query);
  }

  @Requires('organizations_read')
  async getCampaign(actor: OperatorActor, clientId: string, id: string): Promise<CampaignResult> {
    return this.campaigns.get(await this.managers.of(actor, clientId), id);
  }

  @Requires('organizations_write')
  async estimate(
    actor: OperatorActor,
    clientId: string,
    input: EstimateRequest,
    signal?: AbortSignal,
  ): Promise<Estimate> {
    return this.estimates.estimate(await this.managers.of(actor, clientId), input, signal);
  }

  @Requires('organizations_write')
  async createCampaign(actor: OperatorActor, clientId: string, input: NewCampaign): Promise<Outcome<CampaignResult>> {
    const outcome = await this.campaigns.create(await this.managers.of(actor, clientId), input);
    const { timeZone } = await this.programme.get();
    withChanges(outcome.data, [{ field: 'terms', after: sentenceOf(outcome.data.campaign, timeZone) }]);
    return outcome;
  }

  @Requires('organizations_write')
  async updateCampaign(
    actor: OperatorActor,
    clientId: string,
    id: string,
    changes: CampaignChanges,
  ): Promise<Outcome<CampaignResult>> {
    const [by, { timeZone }] = [await this.managers.of(actor, clientId), await this.programme.get()];
    const { campaign: before } = await this.campaigns.get(by, id);
    const outcome = await this.campaigns.update(by, id, changes);
    withChanges(outcome.data, changesTo(before, outcome.data.campaign, timeZone));
    return outcome;
  }

  @Requires('organizations_write')
  async endCampaign(actor: OperatorActor, clientId: string, id: string): Promise<CampaignResult> {
    return this.campaigns.end(await this.managers.of(actor, clientId), id);
  }
}

const sentenceOf = (campaign: CampaignView, timeZone: string): string =>
  describeCampaign(campaign, { timeZone, branchName: (code) => code })
    .map((sentence) => translate(sentence))
    .join(' ');

/** A campaign's name and terms are public, so the log keeps their text. */
function changesTo(before: CampaignView, after: CampaignView, timeZone: string): FieldChange[] {
  return [
    { field: 'name', before: before.name, after: after.name },
    { field: 'terms', before: sentenceOf(before, timeZone), after: sentenceOf(after, timeZone) },
    { field: 'products', before: before.skus ?? [], after: after.skus ?? [] },
  ].filter((change) => String(change.before) !== String(change.after));
}
