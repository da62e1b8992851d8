import type { INestApplication, Type } from '@nestjs/common';
import { getMetadataStorage } from 'class-validator';
import { toMerged } from 'es-toolkit';
import type { Schema } from './model.js';
import { byName, declaredDocument, type Route } from './routes.js';

/** By class and then by field: the keywords that come from the field's check and its `@ApiProperty`. */
export type InputConstraints = Map<string, Record<string, Schema>>;

export function inputConstraintsOf(app: INestApplication, routes: Route[]): InputConstraints {
  const inputs = byName(routes.flatMap(({ classes }) => classes).filter((type) => limitsOf(type).length > 0));
  const declared = declaredDocument(app, { extraModels: [...inputs.values()] }).components.schemas;
  return new Map(
    [...inputs].map(([name, type]) => [
      name,
      toMerged(Object.fromEntries(limitsOf(type)), declared[name]?.properties ?? {}),
    ]),
  );
}

function limitsOf(type: Type): [field: string, limits: Schema][] {
  return getMetadataStorage()
    .getTargetValidationMetadatas(type, '', false, false)
    .filter(({ name }) => name === 'check')
    .map(({ propertyName, constraints }) => [propertyName, (constraints[0] ?? {}) as Schema]);
}

export function withConstraints(schema: Schema, { items, ...constraints }: Schema = {}): Schema {
  const result = { ...schema, ...constraints };
  if (constraints.enum && schema.type?.includes('null')) result.enum = [...constraints.enum, null];
  if (items && schema.items) result.items = withConstraints(schema.items, items);
  return result;
}
