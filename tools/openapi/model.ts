// The types of @nestjs/swagger, narrowed to what our document always has, and helpers to build and read it.
import type { OpenAPIObject, OperationObject, ParameterObject, SchemaObject, TagObject } from '@nestjs/swagger';

export interface Schema extends SchemaObject {
  $ref?: string;
  enum?: unknown[];
  anyOf?: Schema[];
  items?: Schema;
  properties?: Record<string, Schema>;
}

export type Content = Record<string, { schema: Schema; example?: unknown }>;

export interface Parameter extends ParameterObject {
  schema: Schema;
}

export interface Response {
  description: string;
  headers?: Record<string, Content[string] & { description: string }>;
  content?: Content;
}

export interface Operation extends OperationObject {
  operationId: string;
  tags: string[];
  summary: string;
  security: Record<string, string[]>[];
  parameters?: Parameter[];
  requestBody?: { required: boolean; content: Content };
  responses: Record<string, Response | { $ref: string }>;
}

export interface OpenApiDocument extends OpenAPIObject {
  tags: TagObject[];
  paths: Record<string, Record<string, Operation>>;
  webhooks: Record<string, Record<string, Operation>>;
  components: {
    securitySchemes: Record<string, { type: 'http'; scheme: string }>;
    schemas: Record<string, Schema>;
    responses: Record<string, Response>;
  };
}

export const JSON_TYPE = 'application/json';
export const STRING: Schema = { type: 'string' };

export const refTo = (name: string): Schema => ({ $ref: `#/components/schemas/${name}` });
export const nameIn = (ref: string): string => ref.slice(ref.lastIndexOf('/') + 1);

export const objectOf = (properties: Record<string, Schema>, required = Object.keys(properties)): Schema => ({
  type: 'object',
  properties,
  ...(required.length > 0 && { required }),
});

export const WARNINGS: Schema = {
  type: 'array',
  items: STRING,
  description: 'A sentence for each field of the body that is unknown, and was ignored. Absent if there is none.',
};

/** The envelope of a success or a failure, which always has these properties, and may have `warnings`. */
export const envelopeOf = (properties: Record<string, Schema>): Schema =>
  objectOf({ ...properties, warnings: refTo('Warnings') }, Object.keys(properties));

/** One query parameter for each property. A query cannot hold null, though a class shared with a command may allow it. */
export function queryParametersOf({ properties = {}, required = [] }: Schema): Parameter[] {
  return Object.entries(properties).map(([name, { description, ...schema }]) => ({
    name,
    in: 'query',
    description,
    required: required.includes(name) || undefined,
    schema: { ...schema, type: [schema.type].flat()[0], enum: schema.enum?.filter((value) => value !== null) },
  }));
}

/** The operations, keyed by `METHOD /path`. */
export function operationsIn(paths: OpenApiDocument['paths']): Map<string, Operation> {
  return new Map(
    Object.entries(paths).flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, operation]) => [`${method.toUpperCase()} ${path}`, operation] as const),
    ),
  );
}

export function responseIn(
  { components }: OpenApiDocument,
  { responses }: Operation,
  status: string,
): Response | undefined {
  const response = responses[status];
  return response && '$ref' in response ? components.responses[nameIn(response.$ref)] : response;
}

export function schemaIn({ components }: OpenApiDocument, schema: Schema): Schema {
  return schema.$ref ? (components.schemas[nameIn(schema.$ref)] ?? {}) : schema;
}
