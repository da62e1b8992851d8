import { Injectable } from '@nestjs/common';
import { ProgrammeService } from '../../modules/programme/programme.service.js';
import type { AccessStep, GuardedRoute, RequestStep } from './step.js';

const NEVER_A_PAGE = /^\/(api\/v1|health)\//;

/** Loads the programme's brand for a request that may be answered with a page. */
@Injectable()
export class BrandingStep implements AccessStep {
  constructor(private readonly programme: ProgrammeService) {}

  prepare({ rule }: GuardedRoute): RequestStep | undefined {
    if (rule.caller !== 'browser' && rule.caller !== 'anyone') return undefined;
    return async (request) => {
      if (!NEVER_A_PAGE.test(request.url)) request.brand = await this.programme.brand();
    };
  }
}
