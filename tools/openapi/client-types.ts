import openapiTS, { astToString, type OpenAPI3 } from 'openapi-typescript';
import { nameIn, type Description } from './model.js';

const FOR_PARTNERS = /^\/api\/(v1\/(sparks|rewards)|oauth\/events)/;

/** The types of the routes that the client calls. Refusals are thrown, so only successes are kept. */
export async function clientTypesFrom({ paths, components, openapi, info }: Description): Promise<string> {
  const isSuccess = (key: string, value: unknown): unknown =>
    key === 'example' || /^[345]\d\d$/.test(key) ? undefined : value;
  const own = JSON.stringify(
    Object.fromEntries(Object.entries(paths).filter(([path]) => FOR_PARTNERS.test(path))),
    isSuccess,
  );
  const namesIn = (json: string): string[] => (json.match(/#\/components\/schemas\/\w+/g) ?? []).map(nameIn);
  const needed = new Set([...namesIn(own), 'WebhookEvent']);
  for (const name of needed)
    for (const further of namesIn(JSON.stringify(components.schemas[name]))) needed.add(further);
  const schemas = Object.fromEntries([...needed].sort().map((name) => [name, components.schemas[name]]));
  const part = { openapi, info, paths: JSON.parse(own) as object, components: { schemas } };
  const types = astToString(await openapiTS(part as OpenAPI3));
  return `// Written by \`npm run openapi\` from openapi.json.\n\n${types.replace(/^ *\w+\?: never;\n/gm, '').replace(/^ *parameters: \{\s*\};\n/gm, '')}`;
}
