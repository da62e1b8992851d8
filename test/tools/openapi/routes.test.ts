import { PATH_METADATA } from '@nestjs/common/constants.js';
import { MetadataScanner, ModulesContainer } from '@nestjs/core';
import { routeTableOf } from '../../support/routes.js';
import { useService } from '../../support/service.js';

const service = useService();

// The tests of access and bad input go through this table, so `@ApiExcludeEndpoint` would hide a route from them.
it('lists every handler that the service has', () => {
  const handlers = [...service.get(ModulesContainer).values()]
    .flatMap((module) => [...module.controllers.values()])
    .flatMap(({ metatype: { name, prototype } }) =>
      new MetadataScanner()
        .getAllMethodNames(prototype)
        .filter((method) => Reflect.hasMetadata(PATH_METADATA, prototype[method]))
        .map((method) => `${name}.${method}`),
    );
  const listed = routeTableOf(service).map(({ controller, handler }) => `${controller.name}.${handler}`);
  expect(new Set(listed)).toEqual(new Set(handlers));
  expect(handlers.length).toBeGreaterThan(100);
});
