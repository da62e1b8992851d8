import { readFileSync } from 'node:fs';
import addFormats from 'ajv-formats';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { operationsIn, responseIn } from '../../tools/openapi/model.js';

export const readDescription = () => JSON.parse(readFileSync('openapi.json', 'utf8'));

/** Here a field that is not described is a fault too. */
const description = JSON.parse(readFileSync('openapi.json', 'utf8'), (_, value) =>
  value?.type && value.properties ? { additionalProperties: false, ...value } : value,
);
const ajv = addFormats(new Ajv2020({ strict: false, allErrors: true, validateSchema: false, inlineRefs: false }));
ajv.addSchema({ $id: 'api', components: description.components });
const validators = new Map();

/** Those with no parameter first, as the router takes them. */
const operations = [...operationsIn(description.paths)]
  .sort(([a], [b]) => a.split('{').length - b.split('{').length)
  .map(([name, operation]) => ({
    name,
    operation,
    pattern: new RegExp(`^${name.replace(/\{(\w+)\}/g, '(?<$1>[^/]+)')}$`),
  }));

export function problemsWith(value, schema) {
  const key = JSON.stringify(schema).replaceAll('"#/', '"api#/');
  if (!validators.has(key)) validators.set(key, ajv.compile(JSON.parse(key)));
  const validate = validators.get(key);
  return validate(value)
    ? []
    : validate.errors.map(
        ({ instancePath, message, params }) => `${instancePath} ${message} ${JSON.stringify(params)}`,
      );
}

/** The described route that a supertest answer came from, with the values in its path. */
export function routeOf({ request: { method, url } }) {
  const asked = `${method} ${url.replace(/^\w+:\/\/[^/]+|[?#].*/g, '')}`;
  const found = operations.find(({ pattern }) => pattern.test(asked));
  return found && { ...found, values: { ...found.pattern.exec(asked).groups } };
}

export function departuresFromDescription(answer) {
  const route = routeOf(answer);
  // Under that scheme a 401 has another shape, on any route.
  if (!route || (answer.status === 401 && /^OAuth /i.test(answer.request.get('Authorization') ?? ''))) return [];
  const response = responseIn(description, route.operation, String(answer.status));
  const schema = response?.content?.[answer.type]?.schema;
  const problems = [];
  if (!response) problems.push('the status is not described');
  else if (response.content && !schema) problems.push(`the type ${answer.type} is not described`);
  else if (schema && /json$/.test(answer.type)) problems.push(...problemsWith(answer.body, schema));
  if (response?.headers?.['Retry-After'] && !answer.headers['retry-after']) problems.push('it has no Retry-After');
  return problems.map((problem) => `${route.name} gave ${answer.status} ${answer.body?.code ?? ''}: ${problem}`);
}
