import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { VNode } from 'preact';
import { actorOf } from '../../../guards/caller.js';
import { AuditFilter } from '../../../modules/audit/audit-query.js';
import { AuditTrail } from '../../../modules/audit/audit-trail.service.js';
import { readQuery } from '../../../platform/http/input.js';
import { validate } from '../../../platform/input/validate.js';
import { AuditListQuery } from './audit-list-query.js';
import { AuditList } from './audit-list.js';

/** The audit log of one member or partner, for a tab of their page. It needs the right `events_read`. */
@Injectable()
export class ChangesTab {
  constructor(private readonly trail: AuditTrail) {}

  /** `subject` is a member's ID or a client ID, and `path` is the tab's address. The request's query has the filters. */
  async list(request: FastifyRequest, subject: string, path: string): Promise<VNode> {
    const input = readQuery(AuditListQuery, request);
    const query = { ...input, subject: validate(AuditFilter, { subject }).subject };
    const page = await this.trail.page(actorOf(request.caller), query, query);
    return <AuditList {...{ path, query, page }} />;
  }
}
