import { Injectable } from '@nestjs/common';
import { callerOf } from '../caller.js';
import { RequestLimits } from '../request-limits.service.js';
import type { AccessStep, GuardedRoute, RequestStep } from './step.js';

/** Counts the request against its caller's rate limit. */
@Injectable()
export class RateLimitStep implements AccessStep {
  constructor(private readonly limits: RequestLimits) {}

  prepare({ rule }: GuardedRoute): RequestStep {
    return (request) => this.limits.take(rule, callerOf(request), request);
  }
}
