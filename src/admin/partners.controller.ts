import { Controller, Get, HttpCode, Param, Patch, Post } from '@nestjs/common';
import { NewPartner, PartnerChanges, SecretRotation } from '../partners/partner.input.js';
import type { PartnerView } from '../partners/partner.view.js';
import type { Outcome } from '../platform/envelope.js';
import { Access, operator } from '../platform/http/access.js';
import { JsonBody } from '../platform/http/input.js';
import { TopUpRequest } from './admin.input.js';
import { PartnerAdmin, type PartnerAnswer } from './partner-admin.js';

@Controller('api/v1/admin/partners')
@Access(operator())
export class PartnersController {
  constructor(private readonly partners: PartnerAdmin) {}

  @Post()
  create(@JsonBody() input: NewPartner): Promise<PartnerAnswer> {
    return this.partners.create(input);
  }

  @Get()
  list(): Promise<{ partners: PartnerView[] }> {
    return this.partners.list();
  }

  @Get(':clientId')
  get(@Param('clientId') clientId: string): Promise<PartnerAnswer> {
    return this.partners.get(clientId);
  }

  @Patch(':clientId')
  update(@Param('clientId') clientId: string, @JsonBody() changes: PartnerChanges): Promise<PartnerAnswer> {
    return this.partners.update(clientId, changes);
  }

  @Post(':clientId/secret')
  @HttpCode(200)
  rotateSecret(@Param('clientId') clientId: string, @JsonBody() rotation: SecretRotation): Promise<PartnerAnswer> {
    return this.partners.rotateSecret(clientId, rotation);
  }

  @Post(':clientId/budget')
  @HttpCode(200)
  topUp(@Param('clientId') clientId: string, @JsonBody() request: TopUpRequest): Promise<Outcome<PartnerAnswer>> {
    return this.partners.topUp(clientId, request);
  }
}
