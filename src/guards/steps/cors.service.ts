import { Injectable } from '@nestjs/common';
import { setCorsHeaders } from '../cors.js';
import type { AccessStep, GuardedRoute, RequestStep } from './step.js';

/** Lets pages on other origins read the responses of public routes, and of routes that take a member's token. */
@Injectable()
export class CorsStep implements AccessStep {
  prepare({ rule }: GuardedRoute): RequestStep | undefined {
    if (rule.caller === 'anyone' && rule.isForAnyOrigin) return (_request, reply) => setCorsHeaders(reply);
    if (rule.caller !== 'member') return undefined;
    return (request, reply) => {
      if (request.headers.origin) setCorsHeaders(reply);
    };
  }
}
