import { RequestMethod } from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';

/** Every route that the service has, as `METHOD /path`. */
export function routesOf(service) {
  const controllers = [...service.get(ModulesContainer).values()].flatMap((module) => [...module.controllers.values()]);
  return controllers.flatMap(({ metatype }) =>
    Object.getOwnPropertyNames(metatype.prototype).flatMap((name) => {
      const [paths, method] = ['path', 'method'].map((key) => Reflect.getMetadata(key, metatype.prototype[name]));
      if (method === undefined) return [];
      const whole = (path) =>
        `/${Reflect.getMetadata('path', metatype)}/${path}`.replace(/\/+/g, '/').replace(/(.)\/$/, '$1');
      return [paths].flat().map((path) => `${RequestMethod[method]} ${whole(path)}`);
    }),
  );
}
