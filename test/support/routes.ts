import { RequestMethod } from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import { getMetadataStorage } from 'class-validator';
import { ACCESS_RULE } from '../../src/platform/http/access.js';

/** Every route that the service has, as `METHOD /path`. */
export const routesOf = (service) => routeTableOf(service).map(({ name }) => name);

/** With each route's access rule, and the fields of its input class if it has one. */
export function routeTableOf(service) {
  const controllers = [...service.get(ModulesContainer).values()].flatMap((module) => [...module.controllers.values()]);
  return controllers.flatMap(({ metatype }) =>
    Object.getOwnPropertyNames(metatype.prototype).flatMap((name) => {
      const [paths, method] = ['path', 'method'].map((key) => Reflect.getMetadata(key, metatype.prototype[name]));
      if (method === undefined) return [];
      const whole = (path) =>
        `/${Reflect.getMetadata('path', metatype)}/${path}`.replace(/\/+/g, '/').replace(/(.)\/$/, '$1');
      const rule =
        Reflect.getMetadata(ACCESS_RULE, metatype.prototype[name]) ?? Reflect.getMetadata(ACCESS_RULE, metatype);
      const fields = Reflect.getMetadata('design:paramtypes', metatype.prototype, name)
        .flatMap((type) => getMetadataStorage().getTargetValidationMetadatas(type ?? Object, undefined, false, false))
        .map(({ propertyName }) => propertyName);
      return [paths].flat().map((path) => ({
        name: `${RequestMethod[method]} ${whole(path)}`,
        method: RequestMethod[method],
        path: whole(path),
        rule,
        fields: [...new Set(fields)],
      }));
    }),
  );
}
