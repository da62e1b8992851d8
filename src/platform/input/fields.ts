import 'reflect-metadata';

export type InputClass<Input extends object = object> = new () => Input;

/** Turns the other spellings of a value into the one that its check expects, and leaves any other value as it is. */
export type Normalise = (value: unknown) => unknown;

const NORMALISE = 'normalise';
const fieldsByClass = new WeakMap<InputClass, Map<string, Normalise | undefined>>();

export function registerNormaliser(target: object, field: string | symbol, normalise: Normalise): void {
  Reflect.defineMetadata(NORMALISE, normalise, target, field);
}

/** The names of an input class's fields, each with its normaliser if it has one. */
export function fieldsOf(type: InputClass): ReadonlyMap<string, Normalise | undefined> {
  let fields = fieldsByClass.get(type);
  if (!fields) {
    const input = new type();
    fields = new Map(
      Object.keys(input).map((name) => [name, Reflect.getMetadata(NORMALISE, input, name) as Normalise]),
    );
    fieldsByClass.set(type, fields);
  }
  return fields;
}
