import { getMetadataStorage, validateSync } from 'class-validator';
import { invalidRequest } from '../refusal.js';

export type InputClass<Input extends object = object> = new () => Input;
export type Problems = Record<string, string>;

// For each input, the library searches the rules of every class that there is. A class's own never change.
const storage = getMetadataStorage();
const searchRules = storage.getTargetValidationMetadatas.bind(storage);
const rulesByClass = new Map<unknown, ReturnType<typeof searchRules>>();
storage.getTargetValidationMetadatas = (type, ...options) => {
  if (!rulesByClass.has(type)) rulesByClass.set(type, searchRules(type, ...options));
  return rulesByClass.get(type) ?? [];
};

/** Copies the class's own fields from `source`, ignoring all others, and checks them. */
export function checkInput<Input extends object>(
  type: InputClass<Input>,
  source: Record<string, unknown>,
): { input: Input; problems: Problems } {
  const input = new type();
  const fields = input as Record<string, unknown>;
  for (const field of Object.keys(input)) {
    if (source[field] !== undefined) fields[field] = source[field];
  }
  const problems: Problems = {};
  for (const { property, constraints = {} } of validateSync(input)) {
    problems[property] = Object.values(constraints).join(' and ');
  }
  return { input, problems };
}

/** Throws `invalid_request` naming every bad field, including any in `knownProblems`. */
export function validate<Input extends object>(
  type: InputClass<Input>,
  source: Record<string, unknown>,
  knownProblems?: Problems,
): Input {
  const { input, problems } = checkInput(type, source);
  refuseIfAny(Object.assign(problems, knownProblems));
  return input;
}

export function refuseIfAny(problems: Problems): void {
  if (Object.keys(problems).length > 0) throw invalidRequest(problems);
}

/** The fields of an update that were given. Null puts a field back to its default. */
export function changesIn<Fields extends object>(
  update: { [Field in keyof Fields]?: Fields[Field] | null },
  defaults: Fields,
): Partial<Fields> {
  const changes: Partial<Fields> = {};
  for (const field of Object.keys(defaults) as (keyof Fields)[]) {
    if (update[field] !== undefined) changes[field] = update[field] ?? defaults[field];
  }
  return changes;
}
