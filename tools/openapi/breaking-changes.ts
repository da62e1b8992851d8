import { difference } from 'es-toolkit';
import {
  operationsIn,
  responseIn,
  schemaIn,
  type Content,
  type OpenApiDocument,
  type Operation,
  type Parameter,
  type Schema,
} from './model.js';

/** A request's schema may become wider, and a response's may become narrower. */
type Direction = 'request' | 'response';

const LOWER_BOUNDS = ['minimum', 'minLength', 'minItems'] as const;
const UPPER_BOUNDS = ['maximum', 'maxLength', 'maxItems'] as const;

/** Lists what would stop a program that was written against `before` from working with `after`. */
export function breakingChanges(before: OpenApiDocument, after: OpenApiDocument): string[] {
  return [...new Set(new Comparison(before, after).breaks())];
}

class Comparison {
  /** The pairs of references now being compared. A schema that contains itself would otherwise loop. */
  private readonly inProgress = new Set<string>();
  constructor(
    private readonly before: OpenApiDocument,
    private readonly after: OpenApiDocument,
  ) {}

  *breaks(): Generator<string, void> {
    for (const [section, direction] of [
      ['paths', 'request'],
      ['webhooks', 'response'],
    ] as const) {
      const operations = operationsIn(this.after[section]);
      for (const [name, old] of operationsIn(this.before[section])) {
        const now = operations.get(name);
        for (const found of now ? this.compareOperations(old, now, direction) : ['is gone']) yield `${name}: ${found}`;
      }
    }
    for (const [name, { type, scheme }] of Object.entries(this.before.components.securitySchemes)) {
      const now = this.after.components.securitySchemes[name];
      if (now?.type !== type || now.scheme !== scheme) yield `The credentials of ${name} are sent another way`;
    }
    const [oldNames, names] = [this.before, this.after].map(({ components }) => Object.keys(components.schemas));
    for (const name of difference(oldNames ?? [], names ?? [])) yield `The schema ${name} is gone`;
  }

  private *compareOperations(old: Operation, now: Operation, direction: Direction): Generator<string, void> {
    if (old.operationId !== now.operationId) yield 'has another operationId';
    for (const caller of old.security.length > 0 ? old.security : [{}]) {
      const suffices = (needed: Record<string, string[]>): boolean =>
        Object.entries(needed).every(
          ([scheme, scopes]) => scheme in caller && difference(scopes, caller[scheme] ?? []).length === 0,
        );
      if (now.security.length > 0 && !now.security.some(suffices)) yield `no longer lets in ${JSON.stringify(caller)}`;
    }
    yield* this.compareSchemas(parametersOf(old), parametersOf(now), direction, 'parameters');
    if (now.requestBody?.required && !old.requestBody?.required) yield 'now needs a body';
    yield* this.compareContent(old.requestBody?.content, now.requestBody?.content, direction, 'body');
    for (const status of difference(Object.keys(now.responses), Object.keys(old.responses)))
      if (status.startsWith('2')) yield `can now succeed with ${status}`;
    for (const status of Object.keys(old.responses)) {
      const [was, is] = [responseIn(this.before, old, status), responseIn(this.after, now, status)];
      if (!is) yield `no longer answers ${status}`;
      else {
        for (const name of difference(Object.keys(was?.headers ?? {}), Object.keys(is.headers ?? {})))
          yield `${status} has lost the header ${name}`;
        yield* this.compareContent(was?.content, is.content, 'response', status);
      }
    }
  }

  private *compareContent(
    old: Content = {},
    now: Content = {},
    direction: Direction,
    at: string,
  ): Generator<string, void> {
    for (const [type, { schema }] of Object.entries(old)) {
      if (now[type]) yield* this.compareSchemas(schema, now[type].schema, direction, at);
      else yield `${at} can no longer be ${type}`;
    }
  }

  private *compareSchemas(old: Schema, now: Schema, direction: Direction, at: string): Generator<string, void> {
    const pair = `${old.$ref} ${now.$ref}`;
    if (old.$ref && this.inProgress.has(pair)) return;
    this.inProgress.add(pair);
    yield* this.compareResolved(schemaIn(this.before, old), schemaIn(this.after, now), direction, at);
    this.inProgress.delete(pair);
  }

  private *compareResolved(old: Schema, now: Schema, direction: Direction, at: string): Generator<string, void> {
    if (old.anyOf ?? now.anyOf) return yield* this.compareUnions(old.anyOf ?? [old], now.anyOf ?? [now], direction, at);
    const [narrow, wide] = direction === 'request' ? [old, now] : [now, old];
    if (wide.type && difference([narrow.type ?? 'any'].flat(), [wide.type].flat()).length > 0)
      yield `${at} has another type`;
    // Removing a value breaks a response too: a program may wait for that value, such as an error code.
    for (const value of difference(old.enum ?? [], now.enum ?? old.enum ?? []))
      yield `${at} can no longer be ${JSON.stringify(value)}`;
    if (direction === 'request' && isStricter(old, now)) yield `${at} has a stricter limit`;
    if (direction === 'response' && old.enum && !now.enum) yield `${at} can now be anything`;
    if (direction === 'response' && old.format && old.format !== now.format) yield `${at} has another format`;
    if (old.items && now.items) yield* this.compareSchemas(old.items, now.items, direction, `${at}[]`);
    for (const name of difference(wide.required ?? [], narrow.required ?? []))
      if (now.properties?.[name])
        yield `${at}.${name} is ${direction === 'request' ? 'now required' : 'no longer always there'}`;
    for (const [name, field] of Object.entries(old.properties ?? {})) {
      if (now.properties?.[name]) yield* this.compareSchemas(field, now.properties[name], direction, `${at}.${name}`);
      else yield `${at}.${name} is gone`;
    }
  }

  private *compareUnions(old: Schema[], now: Schema[], direction: Direction, at: string): Generator<string, void> {
    // Each old member needs a compatible new one, except null in a response. A response may not gain a member.
    const kept = old
      .filter(({ type }) => direction === 'request' || type !== 'null')
      .map((was) => now.map((is) => [was, is] as const));
    const known = direction === 'response' ? now.map((is) => old.map((was) => [was, is] as const)) : [];
    for (const pairs of [...kept, ...known]) {
      const attempts = pairs.map(([was, is]) => [...this.compareSchemas(was, is, direction, at)]);
      yield* attempts.sort((a, b) => a.length - b.length)[0] ?? [];
    }
  }
}

function isStricter(old: Schema, now: Schema): boolean {
  return (
    LOWER_BOUNDS.some((limit) => (now[limit] ?? -Infinity) > (old[limit] ?? -Infinity)) ||
    UPPER_BOUNDS.some((limit) => (now[limit] ?? Infinity) < (old[limit] ?? Infinity)) ||
    (now.format !== undefined && now.format !== old.format) ||
    (now.additionalProperties === false && old.additionalProperties !== false) ||
    (now.pattern !== undefined && now.pattern !== old.pattern) ||
    (now.enum !== undefined && old.enum === undefined)
  );
}

function parametersOf({ parameters = [] }: Operation): Schema {
  const nameOf = (parameter: Parameter): string => `${parameter.name} (${parameter.in})`;
  return {
    properties: Object.fromEntries(parameters.map((parameter) => [nameOf(parameter), parameter.schema])),
    required: parameters.filter(({ required }) => required).map(nameOf),
  };
}
