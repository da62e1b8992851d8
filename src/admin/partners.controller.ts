import { Delete, Get, HttpCode, Param, Patch, Post, Put } from '@nestjs/common';
import { Approval, NewPartner, PartnerChanges, SecretRotation } from '../partners/partner.input.js';
import type { PartnerView } from '../partners/partner.view.js';
import type { Outcome } from '../platform/envelope.js';
import { Access } from '../platform/http/access.js';
import { JsonBody, JsonBodyIfAny, QueryString } from '../platform/http/input.js';
import { PagedQuery } from '../platform/input/paging.js';
import { operator } from '../staff/rights.js';
import { TopUpRequest } from './admin.input.js';
import { OperatorController } from './audited.js';
import { PartnerAdmin, type PartnerAnswer } from './partner-admin.js';

@OperatorController('partners')
@Access(operator('organizations_write'))
export class PartnersController {
  constructor(private readonly partners: PartnerAdmin) {}

  @Post()
  create(@JsonBody() input: NewPartner): Promise<PartnerAnswer> {
    return this.partners.create(input);
  }

  @Get()
  @Access(operator('organizations_read'))
  list(): Promise<{ partners: PartnerView[] }> {
    return this.partners.list();
  }

  @Get(':clientId')
  @Access(operator('organizations_read'))
  get(@Param('clientId') clientId: string): Promise<PartnerAnswer> {
    return this.partners.get(clientId);
  }

  @Patch(':clientId')
  update(@Param('clientId') clientId: string, @JsonBody() changes: PartnerChanges): Promise<PartnerAnswer> {
    return this.partners.update(clientId, changes);
  }

  @Post(':clientId/secret')
  @HttpCode(200)
  rotateSecret(@Param('clientId') clientId: string, @JsonBodyIfAny() rotation: SecretRotation): Promise<PartnerAnswer> {
    return this.partners.rotateSecret(clientId, rotation);
  }

  @Post(':clientId/approval')
  @HttpCode(200)
  approve(@Param('clientId') clientId: string, @JsonBodyIfAny() approval: Approval): Promise<PartnerAnswer> {
    return this.partners.approve(clientId, approval);
  }

  @Get(':clientId/owners')
  @Access(operator('organizations_read'))
  owners(@Param('clientId') clientId: string): Promise<{ owners: string[] }> {
    return this.partners.ownersOf(clientId);
  }

  @Put(':clientId/owners/:id')
  addOwner(@Param('clientId') clientId: string, @Param('id') id: string): Promise<{ owners: string[] }> {
    return this.partners.setOwner(clientId, id, true);
  }

  @Delete(':clientId/owners/:id')
  removeOwner(@Param('clientId') clientId: string, @Param('id') id: string): Promise<{ owners: string[] }> {
    return this.partners.setOwner(clientId, id, false);
  }

  @Get(':clientId/deliveries')
  @Access(operator('organizations_read'))
  deliveries(
    @Param('clientId') clientId: string,
    @QueryString() query: PagedQuery,
  ): ReturnType<PartnerAdmin['deliveriesOf']> {
    return this.partners.deliveriesOf(clientId, query);
  }

  @Post(':clientId/deliveries/:id/resend')
  @HttpCode(200)
  resend(@Param('clientId') clientId: string, @Param('id') id: string): ReturnType<PartnerAdmin['resend']> {
    return this.partners.resend(clientId, id);
  }

  @Post(':clientId/budget')
  @Access(operator('budgets_write'))
  @HttpCode(200)
  topUp(@Param('clientId') clientId: string, @JsonBody() request: TopUpRequest): Promise<Outcome<PartnerAnswer>> {
    return this.partners.topUp(clientId, request);
  }
}
