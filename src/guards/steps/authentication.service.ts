import { Injectable } from '@nestjs/common';
import { Authenticator } from '../authenticator.service.js';
import { BrowserAccess } from '../browser-access.service.js';
import type { AccessStep, GuardedRoute, RequestStep } from './step.js';

/** Sets `request.caller` from the session cookie or the `Authorization` header. */
@Injectable()
export class AuthenticationStep implements AccessStep {
  constructor(
    private readonly authenticator: Authenticator,
    private readonly browsers: BrowserAccess,
  ) {}

  prepare({ rule }: GuardedRoute): RequestStep {
    return async (request) => {
      request.caller = await (rule.caller === 'browser'
        ? this.browsers.identify(request, rule)
        : this.authenticator.identify(rule.caller, request));
    };
  }
}
