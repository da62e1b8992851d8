import { Get, Param, Res } from '@nestjs/common';
import { ApiOkResponse } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { OperatorController } from '../../guards/audit.interceptor.js';
import { CurrentActor } from '../../guards/caller.js';
import { operator } from '../../guards/staff-rules.js';
import type { OperatorActor } from '../../modules/auth/staff/rights.js';
import { MemberExportAdmin } from '../../modules/operator/member-export-admin.service.js';
import { Access } from '../../platform/http/access.js';
import { sendDownload } from '../../platform/http/download.js';

@OperatorController('members')
export class MemberExportController {
  constructor(private readonly memberExport: MemberExportAdmin) {}

  /** Download all that is held about a member. It is the file that they can download themselves. */
  @Get(':id/export')
  @Access(operator('people_read'))
  @ApiOkResponse({ schema: { type: 'object', additionalProperties: true } })
  async export(
    @CurrentActor() actor: OperatorActor,
    @Param('id') id: string,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    sendDownload(reply, { name: 'member', format: 'json', body: await this.memberExport.asJson(actor, id) });
  }
}
