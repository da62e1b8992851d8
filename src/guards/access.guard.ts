import { Injectable, type CanActivate, type ExecutionContext } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { FastifyRequest } from 'fastify';
import { actionOf, AuditLog } from '../modules/auth/staff/audit-log.service.js';
import { ProgrammeService } from '../modules/programme/programme.service.js';
import { ACCESS_RULE, hasBearer, type AccessRule } from '../platform/http/access.js';
import { INPUT_READER, type InputReader } from '../platform/http/input.js';
import { msg } from '../platform/i18n/message.js';
import { Refusal } from '../platform/refusal.js';
import { Authenticator } from './authenticator.service.js';
import { BrowserAccess } from './browser-access.service.js';
import { actorOf, type Caller } from './caller.js';
import { setCorsHeaders } from './cors.js';
import { denialOf } from './denial.js';
import { RequestLimits } from './request-limits.service.js';

/** Stands before every route. Its steps are in the order in which their errors win: 401, 429, 413, 400, 403. */
@Injectable()
export class AccessGuard implements CanActivate {
  constructor(
    private readonly reflector: Reflector,
    private readonly authenticator: Authenticator,
    private readonly browsers: BrowserAccess,
    private readonly limits: RequestLimits,
    private readonly programme: ProgrammeService,
    private readonly audit: AuditLog,
  ) {}

  async canActivate(context: ExecutionContext): Promise<true> {
    const handler = context.getHandler();
    const stated = this.reflector.getAllAndOverride<AccessRule | undefined>(ACCESS_RULE, [handler, context.getClass()]);
    if (!stated) throw new Refusal('not_allowed', msg('request.noAccessRule'));
    const request = context.switchToHttp().getRequest<FastifyRequest>();
    const rule = stated.withBearer && hasBearer(request) ? stated.withBearer : stated;
    const isForPages =
      rule.caller === 'anyone' ? rule.isForAnyOrigin : rule.caller === 'member' && request.headers.origin;
    if (isForPages) setCorsHeaders(context.switchToHttp().getResponse());

    if ((rule.caller === 'browser' || rule.caller === 'anyone') && !/^\/(api\/v1|health)\//.test(request.url))
      request.brand = await this.programme.brand();
    const caller =
      rule.caller === 'browser'
        ? await this.browsers.identify(request, rule)
        : await this.authenticator.identify(rule.caller, request);
    await this.limits.take(rule, caller, request);
    request.input =
      caller.kind === 'browser' && request.method === 'POST' && !('isUpload' in rule && rule.isUpload)
        ? await this.browsers.readForm(request, caller)
        : await this.reflector.get<InputReader | undefined>(INPUT_READER, handler)?.(request);
    caller.denial = denialOf(rule, caller);
    if (caller.denial && !(rule.isKeyed && rule.caller === caller.kind))
      await this.deny(request, caller, caller.denial);
    request.caller = caller;
    return true;
  }

  /** A change that staff or a key tried, and may not make, goes in the audit log. */
  private deny({ method, routeOptions, params }: FastifyRequest, caller: Caller, denial: Refusal): Promise<never> {
    const actor = actorOf(caller);
    const refuse = (): Promise<never> => Promise.reject(denial);
    if (actor.role === null || method === 'GET') return refuse();
    return this.audit.record(actor.name, actionOf(method, routeOptions.url), params as object, refuse);
  }
}
