import { operationsIn, type Content, type Description, type Operation } from './model.js';

/** Each place in an operation that can hold an example, by a name that lasts from one version to the next. */
export function placesForExamples({
  parameters = [],
  requestBody,
  responses,
}: Operation): Map<string, Content[string]> {
  const under = (prefix: string, places: Content = {}): [string, Content[string]][] =>
    Object.entries(places).map(([name, place]) => [`${prefix} ${name}`, place]);
  return new Map([
    ...parameters.map((parameter): [string, Content[string]] => [`${parameter.in} ${parameter.name}`, parameter]),
    ...under('body', requestBody?.content),
    ...Object.entries(responses).flatMap(([status, response]) =>
      '$ref' in response ? [] : [...under(status, response.content), ...under(status, response.headers)],
    ),
  ]);
}

/** Examples are real exchanges, which a test records. They are kept, so that the file changes only when the API does. */
export function carryExamples(from: Description, to: Description): void {
  const earlier = operationsIn(from.paths);
  for (const [name, operation] of operationsIn(to.paths)) {
    const old = earlier.get(name);
    const known = old && placesForExamples(old);
    for (const [where, place] of placesForExamples(operation)) place.example = known?.get(where)?.example;
  }
}
