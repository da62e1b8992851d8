import { getMetadataStorage } from 'class-validator';
import type { InputClass } from '../../src/platform/input/validate.js';
import type { Schema } from './model.js';

/** The limits that an input class's checks put on each of its fields. Undefined for any other type. */
export function limitsOf(className: string): Record<string, Schema | undefined> | undefined {
  const storage = getMetadataStorage();
  const classes = Reflect.get(storage, 'validationMetadatas') as Map<InputClass, unknown>;
  const [type, twin] = [...classes.keys()].filter(({ name }) => name === className);
  if (twin) throw new Error(`Two input classes are named ${className}.`);
  if (!type) return undefined;
  const checks = storage.getTargetValidationMetadatas(type, '', false, false).filter(({ name }) => name === 'check');
  return Object.fromEntries(checks.map(({ propertyName, constraints }) => [propertyName, constraints[0] as Schema]));
}

export function limited(schema: Schema, { items, ...limits }: Schema = {}): Schema {
  const whole = { ...schema, ...limits };
  if (limits.enum && schema.type?.includes('null')) whole.enum = [...limits.enum, null];
  if (items && schema.items) whole.items = limited(schema.items, items);
  return whole;
}
