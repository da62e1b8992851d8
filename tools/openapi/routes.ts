import type { INestApplication, Type } from '@nestjs/common';
import { EXCEPTION_FILTERS_METADATA, PARAMTYPES_METADATA } from '@nestjs/common/constants.js';
import { ModulesContainer, Reflector } from '@nestjs/core';
import { DECORATORS, DocumentBuilder, SwaggerModule, type SwaggerDocumentOptions } from '@nestjs/swagger';
import type { ErrorCode } from '../../src/platform/envelope.js';
import { ACCESS_RULE, type AccessRule } from '../../src/platform/http/access.js';
import type { ERRORS, OMITTED_ERRORS } from '../../src/platform/http/api-doc.js';
import { RefusalFilter } from '../../src/platform/http/refusal.filter.js';
import { operationsIn, type OpenApiDocument, type Operation } from './model.js';

export interface Route {
  /** `METHOD /path`, with parameters written as `:name`. */
  name: string;
  method: string;
  path: string;
  controller: Type<object>;
  handler: string;
  rule: AccessRule;
  /** The exception filter, which decides the shape of the route's errors. */
  filter: Type<RefusalFilter>;
  /** The classes of the handler's parameters, and those in its `@ApiBody` and `@ApiExtraModels`. */
  classes: Type[];
  /** What @nestjs/swagger reads from the route's decorators. */
  declared: Partial<Operation> & { [Key in typeof ERRORS | typeof OMITTED_ERRORS]?: ErrorCode[] };
}

/** The document that @nestjs/swagger makes from decorators alone. */
export function declaredDocument(app: INestApplication, options: SwaggerDocumentOptions): OpenApiDocument {
  const config = new DocumentBuilder().setOpenAPIVersion('3.1.0').build();
  return SwaggerModule.createDocument(app, config, { autoTagControllers: false, ...options }) as OpenApiDocument;
}

/** Every route of the app, including its pages. */
export function routesIn(app: INestApplication): Route[] {
  const reflector = new Reflector();
  const controllers = controllersIn(app);
  const { paths } = declaredDocument(app, { operationIdFactory: (controller, handler) => `${controller}.${handler}` });
  return [...operationsIn(paths)].map(([template, { operationId, ...declared }]) => {
    const name = template.replace(/\{(\w+)\}/g, ':$1');
    const [method = '', path = ''] = name.split(' ');
    const [controllerName = '', handler = ''] = operationId.match(/\w+/g) ?? [];
    const controller = controllers.get(controllerName) as Type<object>;
    const target = Reflect.get(controller.prototype as object, handler) as Type;
    const metadata = <Value>(key: string): Value[] => reflector.getAllAndOverride(key, [target, controller]) ?? [];
    const classes = [
      ...(Reflect.getMetadata(PARAMTYPES_METADATA, controller.prototype as object, handler) as unknown[]),
      ...metadata<{ type?: unknown }>(DECORATORS.API_PARAMETERS).map(({ type }) => type),
      ...metadata(DECORATORS.API_EXTRA_MODELS),
    ].filter((type): type is Type => typeof type === 'function');
    const rule = reflector.getAllAndOverride<AccessRule>(ACCESS_RULE, [target, controller]);
    const [filter = RefusalFilter] = metadata<Route['filter']>(EXCEPTION_FILTERS_METADATA);
    return { name, method, path, controller, handler, rule, filter, classes, declared };
  });
}

function controllersIn(app: INestApplication): Map<string, Type<object>> {
  const wrappers = [...app.get(ModulesContainer).values()].flatMap((module) => [...module.controllers.values()]);
  return byName(wrappers.map(({ metatype }) => metatype as Type<object>));
}

/** The name is all that links a class to its source and to its place in the document, so it must be unique. */
export function byName<Class extends Type>(classes: Class[]): Map<string, Class> {
  const named = new Map(classes.map((type) => [type.name, type]));
  const duplicate = classes.find((type) => named.get(type.name) !== type);
  if (duplicate) throw new Error(`Two classes of the HTTP server are named ${duplicate.name}. Rename one.`);
  return named;
}
