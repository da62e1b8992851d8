import { Delete, Get, HttpCode, Param, Patch, Post, Put } from '@nestjs/common';
import { OperatorController } from '../../guards/audit.interceptor.js';
import { operator } from '../../guards/staff-rules.js';
import { TopUpRequest } from '../../modules/operator/operator.input.js';
import { PartnerAdmin, type PartnerAnswer } from '../../modules/operator/partner-admin.service.js';
import { Approval, NewPartner, PartnerChanges, SecretRotation } from '../../modules/partners/partner.input.js';
import type { PartnerView } from '../../modules/partners/partner.view.js';
import type { Outcome } from '../../platform/envelope.js';
import { Access } from '../../platform/http/access.js';
import { JsonBody, JsonBodyIfAny, QueryString } from '../../platform/http/input.js';
import { PagedQuery } from '../../platform/input/paging.js';

@OperatorController('partners')
@Access(operator('organizations_write'))
export class PartnersController {
  constructor(private readonly partners: PartnerAdmin) {}

  /** Add a partner. The answer has its `clientSecret`, this once. */
  @Post()
  create(@JsonBody() input: NewPartner): Promise<PartnerAnswer> {
    return this.partners.create(input);
  }

  /** List partners. */
  @Get()
  @Access(operator('organizations_read'))
  list(): Promise<{ partners: PartnerView[] }> {
    return this.partners.list();
  }

  /** Read a partner. */
  @Get(':clientId')
  @Access(operator('organizations_read'))
  get(@Param('clientId') clientId: string): Promise<PartnerAnswer> {
    return this.partners.get(clientId);
  }

  /** Change a partner. */
  @Patch(':clientId')
  update(@Param('clientId') clientId: string, @JsonBody() changes: PartnerChanges): Promise<PartnerAnswer> {
    return this.partners.update(clientId, changes);
  }

  /**
   * Give a partner a new secret.
   * @refuses not_allowed
   */
  @Post(':clientId/secret')
  @HttpCode(200)
  rotateSecret(@Param('clientId') clientId: string, @JsonBodyIfAny() rotation: SecretRotation): Promise<PartnerAnswer> {
    return this.partners.rotateSecret(clientId, rotation);
  }

  /** Approve an app that was registered in the portal. */
  @Post(':clientId/approval')
  @HttpCode(200)
  approve(@Param('clientId') clientId: string, @JsonBodyIfAny() approval: Approval): Promise<PartnerAnswer> {
    return this.partners.approve(clientId, approval);
  }

  /** List a partner's owners, by member ID. */
  @Get(':clientId/owners')
  @Access(operator('organizations_read'))
  owners(@Param('clientId') clientId: string): Promise<{ owners: string[] }> {
    return this.partners.ownersOf(clientId);
  }

  /**
   * Make a member an owner of a partner.
   * @refuses not_allowed
   */
  @Put(':clientId/owners/:id')
  addOwner(@Param('clientId') clientId: string, @Param('id') id: string): Promise<{ owners: string[] }> {
    return this.partners.setOwner(clientId, id, true);
  }

  /** Remove an owner of a partner. */
  @Delete(':clientId/owners/:id')
  removeOwner(@Param('clientId') clientId: string, @Param('id') id: string): Promise<{ owners: string[] }> {
    return this.partners.setOwner(clientId, id, false);
  }

  /** List a partner's webhook deliveries. The newest comes first. */
  @Get(':clientId/deliveries')
  @Access(operator('organizations_read'))
  deliveries(
    @Param('clientId') clientId: string,
    @QueryString() query: PagedQuery,
  ): ReturnType<PartnerAdmin['deliveriesOf']> {
    return this.partners.deliveriesOf(clientId, query);
  }

  /** Send a webhook again. */
  @Post(':clientId/deliveries/:id/resend')
  @HttpCode(200)
  resend(@Param('clientId') clientId: string, @Param('id') id: string): ReturnType<PartnerAdmin['resend']> {
    return this.partners.resend(clientId, id);
  }

  /** Top up a partner's budget. */
  @Post(':clientId/budget')
  @Access(operator('budgets_write'))
  @HttpCode(200)
  topUp(@Param('clientId') clientId: string, @JsonBody() request: TopUpRequest): Promise<Outcome<PartnerAnswer>> {
    return this.partners.topUp(clientId, request);
  }
}
