import { Get, Param, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { MemberData } from '../../dashboard/account/member-data.js';
import { MembersService } from '../../members/members.service.js';
import { Access } from '../../platform/http/access.js';
import { sendDownload } from '../../platform/http/download.js';
import { operator } from '../../staff/rights.js';
import { OperatorController } from '../audited.js';

/** With the console, not the rest of the operator API, because a member's sessions are only a server's to read. */
@OperatorController('members')
export class MemberExportController {
  constructor(
    private readonly members: MembersService,
    private readonly data: MemberData,
  ) {}

  /**
   * Download all that is held about a member. It is the file that they can download themselves.
   * @file application/json
   */
  @Get(':id/export')
  @Access(operator('people_read'))
  async export(@Param('id') id: string, @Res() reply: FastifyReply): Promise<void> {
    sendDownload(reply, 'member', 'json', this.data.asJson((await this.members.get(id)).id));
  }
}
