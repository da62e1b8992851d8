import { Module } from '@nestjs/common';
import { AppOwners } from './app-owners.js';
import { BrowserOrigins } from './browser-origins.js';
import { PartnerCredentials } from './partner-credentials.js';
import { PartnerSecrets } from './partner-secrets.js';
import { PartnersService } from './partners.service.js';

const SERVICES = [PartnersService, PartnerCredentials, PartnerSecrets, BrowserOrigins, AppOwners];

@Module({ providers: SERVICES, exports: SERVICES })
export class PartnersModule {}
