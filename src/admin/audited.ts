import {
  applyDecorators,
  Controller,
  Injectable,
  UseInterceptors,
  type CallHandler,
  type ExecutionContext,
  type NestInterceptor,
} from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { from, lastValueFrom, type Observable } from 'rxjs';
import { AuditLog } from '../staff/audit-log.js';

const BASE = '/api/v1/admin';

@Injectable()
class Audited implements NestInterceptor {
  constructor(private readonly audit: AuditLog) {}

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const { method, routeOptions, params, input, caller } = context.switchToHttp().getRequest<FastifyRequest>();
    if (method === 'GET' || method === 'HEAD') return next.handle();
    const action = `${method} ${routeOptions.url?.slice(BASE.length)}`;
    const actor = caller?.kind === 'member' ? `member:${caller.token.memberId}` : 'operator key';
    return from(
      this.audit.record(actor, action, { ...input, ...(params as object) }, () => lastValueFrom(next.handle())),
    );
  }
}

/** A part of the operator API. Whatever its routes change is in the audit log. */
export function OperatorController(path = ''): ClassDecorator {
  return applyDecorators(Controller(`${BASE}/${path}`), UseInterceptors(Audited));
}
