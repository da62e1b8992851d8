import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { actionOf, AuditLog } from '../modules/auth/staff/audit-log.service.js';
import type { Refusal } from '../platform/refusal.js';
import { actorOf } from './caller.js';

/** Records in the audit log each change that staff or an operator's key tried without the right to make it. */
@Injectable()
export class DenialAudit {
  constructor(private readonly audit: AuditLog) {}

  /** Always rejects with `denial`. Reads are not recorded, nor are callers who have no role. */
  recordAndReject({ method, routeOptions, params, caller }: FastifyRequest, denial: Refusal): Promise<never> {
    const actor = actorOf(caller);
    const reject = (): Promise<never> => Promise.reject(denial);
    if (actor.role === null || method === 'GET') return reject();
    return this.audit.record(actor.name, actionOf(method, routeOptions.url), params as object, reject);
  }
}
