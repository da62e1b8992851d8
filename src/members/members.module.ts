import { Module } from '@nestjs/common';
import { PartnersModule } from '../partners/partners.module.js';
import { LinksService } from './links.service.js';
import { MembersService } from './members.service.js';

@Module({
  imports: [PartnersModule],
  providers: [MembersService, LinksService],
  exports: [MembersService, LinksService],
})
export class MembersModule {}
