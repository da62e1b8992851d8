import { Module } from '@nestjs/common';
import { PartnerCredentials } from './partner-credentials.js';
import { PartnersService } from './partners.service.js';

@Module({ providers: [PartnersService, PartnerCredentials], exports: [PartnersService, PartnerCredentials] })
export class PartnersModule {}
