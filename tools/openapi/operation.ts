import { pascalCase } from 'es-toolkit';
import type { ErrorCode } from '../../src/platform/envelope.js';
import type { ErrorResponses } from './error-responses.js';
import { STRING, type Operation, type Parameter, type Response } from './model.js';
import type { Route } from './routes.js';
import type { Security } from './security.js';
import { tagIndexOf, TAGS } from './tags.js';

/** What is particular to one route. `operationOf` adds what follows from its path, and the errors of every route. */
export interface RouteDoc {
  /** The first sentence is the summary, and the rest is the description. */
  text: string;
  security: Security;
  parameters: Parameter[];
  requestBody?: Operation['requestBody'];
  /** By status. Each replaces the error response with the same status. */
  responses: Record<string, Response>;
  /** Error codes besides those of `security`. */
  errors: ErrorCode[];
  omittedErrors?: ErrorCode[];
}

const PATH_PARAMETER_DESCRIPTIONS: Record<string, string> = {
  month: 'Such as `2026-03`.',
  portal: "A partner's `portal`. The sign-in page gets that partner's name and logo.",
};

export function operationOf(route: Route, doc: RouteDoc, errorResponses: ErrorResponses): Operation {
  const [, summary = doc.text, description = ''] = /^(.*?)\.(?: |$)(.*)/.exec(doc.text) ?? [];
  const inPath = pathParametersOf(route, doc);
  const parameters = [...inPath, ...doc.parameters.filter((parameter) => parameter.in !== 'path')];
  const errors = [...doc.security.errors, ...doc.errors, ...(inPath.length > 0 ? (['not_found'] as const) : [])];
  const returned = errors.filter((code) => !doc.omittedErrors?.includes(code));
  return {
    operationId: route.method.toLowerCase() + pascalCase(route.path.replace(/^\/api\/v1/, '').replace(/:/g, 'by-')),
    tags: [TAGS[tagIndexOf(route.path)]?.[0] ?? ''],
    summary,
    description: `${description}\n\nWho may call it: ${doc.security.callers}.`.trimStart(),
    deprecated: route.declared.deprecated,
    security: doc.security.requirements,
    parameters: parameters.length > 0 ? parameters : undefined,
    requestBody: doc.requestBody,
    responses: { ...errorResponses.of(route, returned), ...doc.responses },
  };
}

/** From the path itself, because @nestjs/swagger sees only the parameters that a handler takes with `@Param`. */
function pathParametersOf({ path }: Route, { parameters }: RouteDoc): Parameter[] {
  return [...path.matchAll(/:(\w+)/g)].map(([, name = '']) => ({
    name,
    in: 'path',
    required: true,
    schema: STRING,
    description: PATH_PARAMETER_DESCRIPTIONS[name],
    ...parameters.find((declared) => declared.in === 'path' && declared.name === name),
  }));
}
