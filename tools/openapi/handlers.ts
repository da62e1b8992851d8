import { toMerged } from 'es-toolkit';
import ts from 'typescript';
import { ERRORS, OMITTED_ERRORS } from '../../src/platform/http/api-doc.js';
import { RefusalFilter } from '../../src/platform/http/refusal.filter.js';
import {
  JSON_TYPE,
  queryParametersOf,
  STRING,
  type Parameter,
  type Response,
  type Schema,
  envelopeOf,
} from './model.js';
import type { RouteDoc } from './operation.js';
import type { Route } from './routes.js';
import type { SchemaGenerator } from './schemas.js';
import { securityOf } from './security.js';
import type { Source } from './source.js';

const IDEMPOTENCY_KEY: Parameter = {
  name: 'Idempotency-Key',
  in: 'header',
  description: "Stands in for the body's `idempotencyKey`.",
  schema: { type: 'string', minLength: 1, maxLength: 255 },
};

const REPLAY_HEADERS = {
  'Idempotent-Replayed': {
    description: '`true` if this is the answer to an earlier request with the same key.',
    schema: STRING,
  },
};

type RequestDoc = Pick<RouteDoc, 'parameters' | 'requestBody' | 'errors'>;

/** Documents a controller method from its types and doc comment. What its decorators declare takes precedence. */
export class HandlerReader {
  constructor(
    private readonly source: Source,
    private readonly schemas: SchemaGenerator,
  ) {}

  read(route: Route): RouteDoc {
    const { controller, handler, declared } = route;
    const symbol = this.source.typeNamed(controller.name).getProperty(handler) as ts.Symbol;
    const method = symbol.valueDeclaration as ts.MethodDeclaration;
    const text = this.source.commentOn(symbol);
    if (!text) throw new Error(`${route.name} needs a doc comment on ${controller.name}.${handler}.`);
    const request = this.requestOf(route, method);
    return {
      text,
      security: securityOf(declared.security?.[0]?.partner ? { caller: 'partner', right: undefined } : route.rule),
      ...request,
      responses: this.responsesOf(route, method, request.parameters.includes(IDEMPOTENCY_KEY)),
      errors: [...request.errors, ...(declared[ERRORS] ?? [])],
      omittedErrors: declared[OMITTED_ERRORS],
    };
  }

  private requestOf({ declared }: Route, method: ts.MethodDeclaration): RequestDoc {
    const request: RequestDoc = { parameters: [], errors: [] };
    const query = this.parameterWith(/QueryString/, method);
    if (query) {
      request.parameters.push(...queryParametersOf(this.schemas.inline(query.type)));
      request.errors.push('invalid_request');
    }
    const body = this.parameterWith(/Body/, method);
    if (body) {
      const content = { [JSON_TYPE]: { schema: this.schemas.ofInput(body.type) } };
      request.requestBody = { required: !body.decorator.includes('IfAny'), content };
    }
    if (body?.type.getProperty('idempotencyKey')) {
      request.parameters.push(IDEMPOTENCY_KEY);
      request.errors.push('idempotency_key_reused');
    }
    request.parameters.push(...(declared.parameters ?? []));
    request.requestBody = declared.requestBody ?? request.requestBody;
    this.schemas.resolve(declared.requestBody?.content[JSON_TYPE]?.schema);
    if (request.requestBody?.content[JSON_TYPE]) request.errors.push('invalid_json', 'invalid_request');
    return request;
  }

  private responsesOf(route: Route, method: ts.MethodDeclaration, isIdempotent: boolean): RouteDoc['responses'] {
    const responses = route.declared.responses as Record<string, Response>;
    const [status, declared] = Object.entries(responses).find(([code]) => code.startsWith('2')) ?? [];
    const data = this.dataTypeOf(method);
    if (!status || !(data ?? declared?.content))
      throw new Error(`${route.name} must describe its success, with FastifyReply<{ Reply: Type }> or @ApiOkResponse.`);
    const schema = data && this.schemas.of(data);
    const inferred: Response = {
      description: '',
      ...(isIdempotent && { headers: REPLAY_HEADERS }),
      content: schema && { [JSON_TYPE]: { schema: route.filter === RefusalFilter ? inEnvelope(schema) : schema } },
    };
    const success = toMerged(inferred, declared ?? {});
    success.description ||= status === '202' ? 'Accepted.' : 'Done.';
    return { ...responses, [status]: success };
  }

  /** The type that the method returns or, if it sends its own response, the `Reply` of its `FastifyReply`. */
  private dataTypeOf(method: ts.MethodDeclaration): ts.Type | undefined {
    const { checker } = this.source;
    const typeArgumentOf = (type: ts.Type): ts.Type | undefined =>
      checker.getTypeArguments(type as ts.TypeReference)[0];
    const returned = checker.getAwaitedType(checker.getTypeAtLocation(method.type as ts.Node)) as ts.Type;
    if (returned.getSymbol()?.name === 'Outcome') return typeArgumentOf(returned);
    if (!(returned.flags & ts.TypeFlags.Void)) return returned;
    const reply = this.parameterWith(/^@Res\(/, method);
    const property = reply && typeArgumentOf(reply.type)?.getProperty('Reply');
    const sent = property && checker.getTypeOfSymbol(property);
    return sent?.flags === ts.TypeFlags.Unknown ? undefined : sent;
  }

  private parameterWith(name: RegExp, method: ts.MethodDeclaration): { type: ts.Type; decorator: string } | undefined {
    for (const parameter of method.parameters) {
      const decorator = ts.getDecorators(parameter)?.[0]?.getText() ?? '';
      if (name.test(decorator)) return { type: this.source.checker.getTypeAtLocation(parameter), decorator };
    }
    return undefined;
  }
}

const inEnvelope = (data: Schema): Schema => envelopeOf({ success: { type: 'boolean', enum: [true] }, data });
