import type { Type } from '@nestjs/common';
import { AuthenticationStep } from './authentication.service.js';
import { AuthorizationStep } from './authorization.service.js';
import { BrandingStep } from './branding.service.js';
import { CorsStep } from './cors.service.js';
import { InputStep } from './input.service.js';
import { RateLimitStep } from './rate-limit.service.js';
import type { AccessStep } from './step.js';

/** The steps run in this order, which decides the error that a request with several faults gets. */
export const ACCESS_STEPS: Type<AccessStep>[] = [
  // These two come first, so that refusals also have CORS headers and the programme's brand.
  CorsStep,
  BrandingStep,
  AuthenticationStep, // 401
  RateLimitStep, // 429
  InputStep, // 413, then 400
  AuthorizationStep, // 403
];
