import {
  operationsIn,
  responseIn,
  schemaIn,
  type Content,
  type Description,
  type Operation,
  type Parameter,
  type Schema,
} from './model.js';

/** A request may take more than it did, and an answer may promise more. */
type Side = 'request' | 'answer';

const FLOORS = ['minimum', 'minLength', 'minItems'] as const;
const CEILINGS = ['maximum', 'maxLength', 'maxItems'] as const;

const missingFrom = <Item>(all: Item[], wanted: Item[]): Item[] => wanted.filter((item) => !all.includes(item));

/** Finds what would stop a program that was written against `before` from working with `after`. */
export class Comparison {
  /** The pairs of schemas that are being compared, as one may contain itself. */
  private readonly open = new Set<string>();
  constructor(
    private readonly before: Description,
    private readonly after: Description,
  ) {}

  *breaks(): Generator<string, void> {
    for (const [section, sent] of [
      ['paths', 'request'],
      ['webhooks', 'answer'],
    ] as const) {
      const present = operationsIn(this.after[section]);
      for (const [name, old] of operationsIn(this.before[section])) {
        const now = present.get(name);
        for (const found of now ? this.inOperation(old, now, sent) : ['is gone']) yield `${name}: ${found}`;
      }
    }
    for (const [name, { type, scheme }] of Object.entries(this.before.components.securitySchemes)) {
      const now = this.after.components.securitySchemes[name];
      if (now?.type !== type || now.scheme !== scheme) yield `The credentials of ${name} are sent another way`;
    }
    const [oldNames, names] = [this.before, this.after].map(({ components }) => Object.keys(components.schemas));
    for (const name of missingFrom(names ?? [], oldNames ?? [])) yield `The schema ${name} is gone`;
  }

  private *inOperation(old: Operation, now: Operation, sent: Side): Generator<string, void> {
    if (old.operationId !== now.operationId) yield 'has another operationId';
    for (const caller of old.security.length > 0 ? old.security : [{}]) {
      const suffices = (needed: Record<string, string[]>): boolean =>
        Object.entries(needed).every(
          ([scheme, scopes]) => scheme in caller && missingFrom(caller[scheme] ?? [], scopes).length === 0,
        );
      if (now.security.length > 0 && !now.security.some(suffices)) yield `no longer lets in ${JSON.stringify(caller)}`;
    }
    yield* this.inSchema(parametersOf(old), parametersOf(now), sent, 'parameters');
    if (now.requestBody?.required && !old.requestBody?.required) yield 'now needs a body';
    yield* this.inContent(old.requestBody?.content, now.requestBody?.content, sent, 'body');
    for (const status of missingFrom(Object.keys(old.responses), Object.keys(now.responses)))
      if (status.startsWith('2')) yield `can now succeed with ${status}`;
    for (const status of Object.keys(old.responses)) {
      const [was, is] = [responseIn(this.before, old, status), responseIn(this.after, now, status)];
      if (!is) yield `no longer answers ${status}`;
      else {
        for (const name of missingFrom(Object.keys(is.headers ?? {}), Object.keys(was?.headers ?? {})))
          yield `${status} has lost the header ${name}`;
        yield* this.inContent(was?.content, is.content, 'answer', status);
      }
    }
  }

  private *inContent(old: Content = {}, now: Content = {}, side: Side, at: string): Generator<string, void> {
    for (const [type, { schema }] of Object.entries(old)) {
      if (now[type]) yield* this.inSchema(schema, now[type].schema, side, at);
      else yield `${at} can no longer be ${type}`;
    }
  }

  private *inSchema(old: Schema, now: Schema, side: Side, at: string): Generator<string, void> {
    const pair = `${old.$ref} ${now.$ref}`;
    if (old.$ref && this.open.has(pair)) return;
    this.open.add(pair);
    yield* this.inResolved(schemaIn(this.before, old), schemaIn(this.after, now), side, at);
    this.open.delete(pair);
  }

  private *inResolved(old: Schema, now: Schema, side: Side, at: string): Generator<string, void> {
    if (old.anyOf ?? now.anyOf) return yield* this.inChoices(old.anyOf ?? [old], now.anyOf ?? [now], side, at);
    const [narrow, wide] = side === 'request' ? [old, now] : [now, old];
    if (wide.type && missingFrom([wide.type].flat(), [narrow.type ?? 'any'].flat()).length > 0)
      yield `${at} has another type`;
    // In an answer too, as a program may be waiting for that value: an error's code, say.
    for (const value of missingFrom(now.enum ?? old.enum ?? [], old.enum ?? []))
      yield `${at} can no longer be ${JSON.stringify(value)}`;
    if (side === 'request' && isStricter(old, now)) yield `${at} has a stricter limit`;
    if (side === 'answer' && old.enum && !now.enum) yield `${at} can now be anything`;
    if (side === 'answer' && old.format && old.format !== now.format) yield `${at} has another format`;
    if (old.items && now.items) yield* this.inSchema(old.items, now.items, side, `${at}[]`);
    for (const name of missingFrom(narrow.required ?? [], wide.required ?? []))
      if (now.properties?.[name])
        yield `${at}.${name} is ${side === 'request' ? 'now required' : 'no longer always there'}`;
    for (const [name, field] of Object.entries(old.properties ?? {})) {
      if (now.properties?.[name]) yield* this.inSchema(field, now.properties[name], side, `${at}.${name}`);
      else yield `${at}.${name} is gone`;
    }
  }

  private *inChoices(old: Schema[], now: Schema[], side: Side, at: string): Generator<string, void> {
    // Each old choice must still be there, but for null in an answer; and an answer may have no new one.
    const kept = old
      .filter(({ type }) => side === 'request' || type !== 'null')
      .map((was) => now.map((is) => [was, is] as const));
    const known = side === 'answer' ? now.map((is) => old.map((was) => [was, is] as const)) : [];
    for (const pairs of [...kept, ...known]) {
      const attempts = pairs.map(([was, is]) => [...this.inSchema(was, is, side, at)]);
      yield* attempts.sort((a, b) => a.length - b.length)[0] ?? [];
    }
  }
}

function isStricter(old: Schema, now: Schema): boolean {
  return (
    FLOORS.some((limit) => (now[limit] ?? -Infinity) > (old[limit] ?? -Infinity)) ||
    CEILINGS.some((limit) => (now[limit] ?? Infinity) < (old[limit] ?? Infinity)) ||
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
