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
import { actionOf, AuditLog } from '../modules/auth/staff/audit-log.service.js';
import { actorOf } from './caller.js';

const BASE = '/api/v1/admin';

/** Logs every change, and every download of data. */
@Injectable()
export class AuditInterceptor implements NestInterceptor {
  constructor(private readonly audit: AuditLog) {}

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const { method, routeOptions, params, input, caller } = context.switchToHttp().getRequest<FastifyRequest>();
    if (['GET', 'HEAD'].includes(method) && !/\/(export|refused)$/.test(routeOptions.url ?? '')) return next.handle();
    const [actor, action] = [actorOf(caller).name, actionOf(method, routeOptions.url)];
    return from(
      this.audit.record(actor, action, { ...input, ...(params as object) }, () => lastValueFrom(next.handle())),
    );
  }
}

/** A part of the operator API. Whatever its routes change is in the audit log. */
export function OperatorController(path = ''): ClassDecorator {
  return applyDecorators(Controller(`${BASE}/${path}`), UseInterceptors(AuditInterceptor));
}
