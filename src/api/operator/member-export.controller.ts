import { Get, Param, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { OperatorController } from '../../guards/audit.interceptor.js';
import { operator } from '../../guards/staff-rules.js';
import { MemberExportService } from '../../modules/lifecycle/member-export.service.js';
import { MembersService } from '../../modules/members/members.service.js';
import { Access } from '../../platform/http/access.js';
import { sendDownload } from '../../platform/http/download.js';

@OperatorController('members')
export class MemberExportController {
  constructor(
    private readonly members: MembersService,
    private readonly data: MemberExportService,
  ) {}

  /**
   * Download all that is held about a member. It is the file that they can download themselves.
   * @file application/json
   */
  @Get(':id/export')
  @Access(operator('people_read'))
  async export(@Param('id') id: string, @Res() reply: FastifyReply): Promise<void> {
    sendDownload(reply, { name: 'member', format: 'json', body: this.data.asJson((await this.members.get(id)).id) });
  }
}
