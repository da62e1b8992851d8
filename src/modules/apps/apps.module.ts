import { Module } from '@nestjs/common';
import { MembersModule } from '../members/members.module.js';
import { PartnersModule } from '../partners/partners.module.js';
import { Apps } from './apps.service.js';
import { Invitations } from './invitations.service.js';

/** Partners that members register and run themselves. */
@Module({ imports: [MembersModule, PartnersModule], providers: [Apps, Invitations], exports: [Apps, Invitations] })
export class AppsModule {}
