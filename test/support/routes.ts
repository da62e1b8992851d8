import { getMetadataStorage } from 'class-validator';
import { routesIn } from '../../tools/openapi/routes.js';

/** Every route that the service has, as `METHOD /path`. */
export const routesOf = (service) => routeTableOf(service).map(({ name }) => name);

/** With each route's access rule, and the fields of its input class if it has one. */
export function routeTableOf(service) {
  return routesIn(service.server.app).map((route) => {
    const fields = route.classes
      .flatMap((type) => getMetadataStorage().getTargetValidationMetadatas(type, undefined, false, false))
      .map(({ propertyName }) => propertyName);
    return { ...route, fields: [...new Set(fields)] };
  });
}
