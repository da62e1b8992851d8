import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { msg, type Message } from '../i18n/message.js';
import { translate } from '../i18n/translate.js';
import { misspellings, unknownFieldWarnings } from '../input/unknown-fields.js';
import { checkInput, refuseIfAny, validate, type InputClass } from '../input/validate.js';
import type { Problems } from '../refusal.js';
import { readJson, type BodyOptions } from './body.js';

export const INPUT_READER = 'inputReader';
export type InputReader = (request: FastifyRequest) => Promise<object> | object;

declare module 'fastify' {
  interface FastifyRequest {
    /** Set by the guard, after it has authenticated the caller and before it checks their rights. */
    input: object | undefined;
    /** For the envelope of the response, whether that is a success or a refusal. */
    warnings: string[] | undefined;
  }
}

export function inputParameter(
  read: (request: FastifyRequest, type: InputClass) => ReturnType<InputReader>,
): () => ParameterDecorator {
  const registerReader: ParameterDecorator = (target, method = '', index) => {
    const types = Reflect.getMetadata('design:paramtypes', target, method) as InputClass[];
    const reader: InputReader = (request) => read(request, types[index] as InputClass);
    Reflect.defineMetadata(INPUT_READER, reader, Reflect.get(target, method) as object);
  };
  const inputOf = (_: unknown, context: ExecutionContext): unknown =>
    context.switchToHttp().getRequest<FastifyRequest>().input;
  return createParamDecorator(inputOf, [registerReader]);
}

/** The JSON body, checked against the parameter's class. An `Idempotency-Key` header counts as its field. */
export const JsonBody = inputParameter(readInput);

/** For a route whose fields are all optional. */
export const JsonBodyIfAny = inputParameter((request, type) => readInput(request, type, { mayBeEmpty: true }));

export async function readInput(request: FastifyRequest, type: InputClass, options?: BodyOptions): Promise<object> {
  const body = await readJson(request.raw, options);
  // Before the header's key is copied in, so that only what the caller put in the body is warned about.
  request.warnings = unknownFieldWarnings(type, body)?.map(translate);
  const header = request.headers['idempotency-key'];
  const problem = typeof header === 'string' ? copyKeyHeader(header, body, type) : undefined;
  return validate(type, body, problem ? { idempotencyKey: problem } : request.warnings && misspellings(type, body));
}

/** Puts the header's key in the body, or returns what is wrong with it. The header's bytes are read as UTF-8. */
function copyKeyHeader(header: string, body: Record<string, unknown>, type: InputClass): Message | undefined {
  // A header that only repeats the body's key has nothing to add, so it needs no decoding.
  if (header === body.idempotencyKey) return undefined;
  // Node gives a header as one character for each byte.
  const key = Buffer.from(header, 'latin1').toString('utf8');
  // Every invalid byte decodes to U+FFFD, so accepting it would turn different keys into one.
  if (key.includes('\uFFFD'))
    return Object.hasOwn(new type(), 'idempotencyKey') ? msg('request.keyHeaderNotUtf8') : undefined;
  body.idempotencyKey ??= key;
  return body.idempotencyKey === key ? undefined : msg('request.keyDiffersFromHeader');
}

/** The query, checked against the parameter's class. */
export const QueryString = inputParameter((request, type) => readQuery(type, request));

export function readQuery<Input extends object>(type: InputClass<Input>, request: FastifyRequest): Input {
  const { input, problems } = inspectQuery(type, request);
  refuseIfAny(problems);
  return input;
}

/** For a page that shows the problems in its own form. An empty parameter counts as absent. */
export function inspectQuery<Input extends object>(
  type: InputClass<Input>,
  request: FastifyRequest,
): { input: Input; problems: Problems } {
  const given = Object.entries(request.query as Record<string, string | string[]>).filter(([, value]) => value !== '');
  const { input, problems } = checkInput(type, Object.fromEntries(given.filter(([, value]) => !Array.isArray(value))));
  for (const [name, value] of given) {
    if (Array.isArray(value) && Object.hasOwn(input, name)) problems[name] = msg('request.repeatedParameter');
    const meant = (type as { jsonParameters?: string[] }).jsonParameters?.find((json) => name.startsWith(`${json}[`));
    if (meant) problems[meant] = msg('request.bracketsInQuery');
  }
  return { input, problems };
}
