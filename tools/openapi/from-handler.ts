import ts from 'typescript';
import type { ErrorCode } from '../../src/platform/envelope.js';
import type { AccessRule } from '../../src/platform/http/access.js';
import { RefusalFilter } from '../../src/platform/http/refusal.filter.js';
import { accessBy } from './access.js';
import type { Draft } from './draft.js';
import { JSON_TYPE, objectOf, STRING, type Content, type Parameter, type Response, type Schema } from './model.js';
import type { Route } from './routes.js';
import type { Schemas } from './schemas.js';
import type { Comment, Source } from './source.js';

const KEY_HEADER: Parameter = {
  name: 'Idempotency-Key',
  in: 'header',
  description: "Stands in for the body's `idempotencyKey`.",
  schema: { type: 'string', minLength: 1, maxLength: 255 },
};

const REPLAYED = {
  'Idempotent-Replayed': {
    description: '`true` if this is the answer to an earlier request with the same key.',
    schema: STRING,
  },
};

type Inputs = Pick<Draft, 'parameters' | 'requestBody' | 'codes'> & { isKeyed: boolean };

/** Reads a route's controller method: its types, its decorators, and the tags that CONTRIBUTING.md lists. */
export class HandlerReader {
  constructor(
    private readonly source: Source,
    private readonly schemas: Schemas,
  ) {}

  draftOf(route: Route): Draft {
    const { node, comment } = this.source.method(route.controller.name, route.handler);
    if (!comment.text)
      throw new Error(`${route.name} needs a doc comment on ${route.controller.name}.${route.handler}.`);
    const { isKeyed, codes, ...inputs } = this.inputsOf(node, comment);
    const [caller] = comment.tag('caller') ?? [];
    const success: Response = {
      description: route.status === 202 ? 'Accepted.' : 'Done.',
      ...(isKeyed && { headers: REPLAYED }),
      content: this.contentOf(route, node, comment),
    };
    const answers: Draft['answers'] = { [route.status]: success };
    if (comment.tag('unchanged')) {
      success.headers = { ETag: { description: "The list's version.", schema: STRING } };
      inputs.parameters.push({
        name: 'If-None-Match',
        in: 'header',
        description: 'An earlier `ETag`.',
        schema: STRING,
      });
      answers[304] = { description: 'Nothing has changed since that `ETag`.' };
    }
    return {
      text: comment.text.replace(':kind', route.path.slice(route.path.lastIndexOf('/') + 1)),
      never: comment.tag('never') as ErrorCode[] | undefined,
      access: accessBy(caller ? ({ caller } as AccessRule) : route.rule),
      ...inputs,
      answers,
      codes: [...codes, ...((comment.tag('refuses') ?? []) as ErrorCode[])],
    };
  }

  private inputsOf(node: ts.MethodDeclaration, comment: Comment): Inputs {
    const decoratorOf = (parameter: ts.ParameterDeclaration): string =>
      ts.getDecorators(parameter)?.[0]?.getText() ?? '';
    const [query, body] = [/QueryString/, /Body/].map((name) =>
      node.parameters.find((each) => name.test(decoratorOf(each))),
    );
    const [[taken], [upload]] = [comment.tag('takes') ?? [], comment.tag('upload') ?? []];
    const bodyType = taken ? this.source.typeNamed(taken) : body && this.source.checker.getTypeAtLocation(body);
    const isKeyed = bodyType?.getProperty('idempotencyKey') !== undefined;
    const inputs: Inputs = {
      parameters: query ? this.queryOf(query) : [],
      codes: query ? ['invalid_request'] : [],
      isKeyed,
    };
    if (upload) inputs.requestBody = { required: true, content: { [upload]: { schema: STRING } } };
    if (bodyType) {
      const required = !body || !decoratorOf(body).includes('IfAny');
      inputs.requestBody = { required, content: { [JSON_TYPE]: { schema: this.schemas.of(bodyType) } } };
      inputs.codes.push('invalid_json', 'invalid_request');
    }
    if (isKeyed) {
      inputs.parameters.push(KEY_HEADER);
      inputs.codes.push('idempotency_key_reused');
    }
    return inputs;
  }

  private queryOf(query: ts.ParameterDeclaration): Parameter[] {
    const { properties = {}, required = [] } = this.schemas.inline(this.source.checker.getTypeAtLocation(query));
    return Object.entries(properties).map(([name, { description, ...schema }]) => {
      // A class that the command line shares may allow null, which a query cannot hold.
      const [type] = [schema.type].flat();
      const inQuery = { ...schema, type, enum: schema.enum?.filter((value) => value !== null) };
      return { name, in: 'query', description, required: required.includes(name) || undefined, schema: inQuery };
    });
  }

  private contentOf({ filter }: Route, node: ts.MethodDeclaration, comment: Comment): Content {
    const content: Content = {};
    const data = this.dataOf(node, comment);
    if (data) content[JSON_TYPE] = { schema: filter === RefusalFilter ? inEnvelope(data) : data };
    for (const type of comment.tag('file') ?? [])
      content[type] = { schema: type === JSON_TYPE ? { type: 'object', additionalProperties: true } : STRING };
    return content;
  }

  private dataOf(node: ts.MethodDeclaration, comment: Comment): Schema | undefined {
    const { checker } = this.source;
    const [named] = comment.tag('answers') ?? [];
    if (named) return this.schemas.of(this.source.typeNamed(named));
    const returned = checker.getAwaitedType(checker.getTypeAtLocation(node.type as ts.Node)) as ts.Type;
    if (returned.flags & ts.TypeFlags.Void) {
      if (comment.tag('file')) return undefined;
      throw new Error(`${node.name.getText()} sends its own reply, so it needs @answers or @file.`);
    }
    const [inOutcome] =
      returned.getSymbol()?.name === 'Outcome' ? checker.getTypeArguments(returned as ts.TypeReference) : [];
    return this.schemas.of(inOutcome ?? returned);
  }
}

const inEnvelope = (data: Schema): Schema => objectOf({ success: { type: 'boolean', enum: [true] }, data });
