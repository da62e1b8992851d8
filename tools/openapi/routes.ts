import { RequestMethod, type Type } from '@nestjs/common';
import { SandboxModule } from '../../src/app/sandbox/sandbox.module.js';
import { ServerModule } from '../../src/app/server/server.module.js';
import { ACCESS_RULE, type AccessRule } from '../../src/platform/http/access.js';
import { RefusalFilter } from '../../src/platform/http/refusal.filter.js';

export interface Route {
  /** `METHOD /path`, with parameters written as `:name`. */
  name: string;
  method: string;
  path: string;
  controller: Type<object>;
  handler: string;
  rule: AccessRule;
  /** What shapes its refusals. */
  filter: Type<RefusalFilter>;
  status: number;
}

const noted = <Value>(key: string, target: object): Value | undefined => Reflect.getMetadata(key, target) as Value;

function controllersIn(module: Type): Type<object>[] {
  const imported = noted<Type[]>('imports', module) ?? [];
  return [...(noted<Type<object>[]>('controllers', module) ?? []), ...imported.flatMap(controllersIn)];
}

/** From what Nest's decorators have noted. By default, every route of the service and its sandbox. */
export function routesIn(controllers = [ServerModule, SandboxModule].flatMap(controllersIn)): Route[] {
  return [...new Set(controllers)].flatMap((controller) =>
    Object.getOwnPropertyNames(controller.prototype).flatMap((handler) => routesOf(controller, handler)),
  );
}

function routesOf(controller: Type<object>, handler: string): Route[] {
  const target = Reflect.get(controller.prototype as object, handler) as object;
  const nearest = <Value>(key: string): Value | undefined => noted<Value>(key, target) ?? noted<Value>(key, controller);
  const method = RequestMethod[noted<RequestMethod>('method', target) ?? NaN];
  if (method === undefined) return [];
  return [noted<string | string[]>('path', target) ?? []].flat().map((own) => {
    const path = `/${noted<string>('path', controller)}/${own}`.replace(/\/+/g, '/').replace(/(.)\/$/, '$1');
    return {
      name: `${method} ${path}`,
      method,
      path,
      controller,
      handler,
      rule: nearest<AccessRule>(ACCESS_RULE) as AccessRule,
      filter: nearest<Type<RefusalFilter>[]>('__exceptionFilters__')?.[0] ?? RefusalFilter,
      status:
        noted<number>('__httpCode__', target) ?? (method === 'POST' && !takesReply(controller, handler) ? 201 : 200),
    };
  });
}

/** The key of a parameter with `@Res()` begins with 1, which is Nest's number for that kind. */
function takesReply(controller: Type<object>, handler: string): boolean {
  const parameters = Reflect.getMetadata('__routeArguments__', controller, handler) as object | undefined;
  return Object.keys(parameters ?? {}).some((key) => key.startsWith('1:'));
}
