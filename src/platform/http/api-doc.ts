// Decorators for the OpenAPI document, beside those of @nestjs/swagger. They have no effect on a request.
import { applyDecorators } from '@nestjs/common';
import { ApiExtension, ApiOkResponse, ApiProduces } from '@nestjs/swagger';
import type { ErrorCode } from '../envelope.js';

export const ERRORS = 'x-errors';
export const OMITTED_ERRORS = 'x-omitted-errors';

/** Adds error codes to those that follow from the route's access rule, its input and an ID in its path. */
export const ApiErrors = (...codes: ErrorCode[]): MethodDecorator => ApiExtension(ERRORS, codes);

/** Removes error codes that would follow from the route's access rule or input, but that it never returns. */
export const ApiOmitErrors = (...codes: ErrorCode[]): MethodDecorator => ApiExtension(OMITTED_ERRORS, codes);

/** The route can send text in these media types, such as `text/csv`. */
export const ApiTextResponse = (...mediaTypes: string[]): MethodDecorator =>
  applyDecorators(ApiProduces(...mediaTypes), ApiOkResponse({ schema: { type: 'string' } }));
