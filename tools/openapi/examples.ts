import { operationsIn, type Content, type OpenApiDocument, type Operation } from './model.js';

/** The objects in an operation that can hold an example, keyed by a name that is stable between versions. */
export function exampleSlotsOf({ parameters = [], requestBody, responses }: Operation): Map<string, Content[string]> {
  const under = (prefix: string, slots: Content = {}): [string, Content[string]][] =>
    Object.entries(slots).map(([name, slot]) => [`${prefix} ${name}`, slot]);
  return new Map([
    ...parameters.map((parameter): [string, Content[string]] => [`${parameter.in} ${parameter.name}`, parameter]),
    ...under('body', requestBody?.content),
    ...Object.entries(responses).flatMap(([status, response]) =>
      '$ref' in response ? [] : [...under(status, response.content), ...under(status, response.headers)],
    ),
  ]);
}

/** A test records the examples from real requests. Copying them keeps the file unchanged until the API changes. */
export function copyExamples(from: OpenApiDocument, to: OpenApiDocument): void {
  const earlier = operationsIn(from.paths);
  for (const [name, operation] of operationsIn(to.paths)) {
    const old = earlier.get(name);
    const known = old && exampleSlotsOf(old);
    for (const [key, slot] of exampleSlotsOf(operation)) slot.example = known?.get(key)?.example;
  }
}
