import { readFileSync } from 'node:fs';
import { DFilter } from '../../src/api/oauth-compat/draft-10/d-shape.js';
import { OAuthFilter, type ErrorNames } from '../../src/modules/auth/oidc/oauth.filter.js';
import { STATUS_BY_CODE, type ErrorCode } from '../../src/platform/envelope.js';
import { PageFilter } from '../../src/ui/page.filter.js';
import {
  JSON_TYPE,
  refTo,
  STRING,
  type Content,
  type Operation,
  type Response,
  type Schema,
  envelopeOf,
} from './model.js';
import type { Route } from './routes.js';

const ALL_CODES = Object.keys(STATUS_BY_CODE) as ErrorCode[];
const COMMON_ERRORS: ErrorCode[] = ['too_large', 'unavailable', 'internal_error'];
const RETRY_AFTER = { 'Retry-After': { description: 'Seconds to wait.', schema: { type: 'integer' } } };

/** Builds error responses in the shape that the route's filter sends. Routes with the same errors share a component. */
export class ErrorResponses {
  readonly components: Record<string, Response> = {};
  private readonly referenceLines = readFileSync('docs/developers/reference.md', 'utf8').split('\n');

  constructor(private readonly dFailure: Schema) {}

  of({ filter }: Route, given: ErrorCode[]): Operation['responses'] {
    const codes = ALL_CODES.filter((code) => given.includes(code) || COMMON_ERRORS.includes(code));
    const responses: Operation['responses'] = {};
    for (const status of new Set(codes.map((code) => STATUS_BY_CODE[code]))) {
      const withStatus = codes.filter((code) => STATUS_BY_CODE[code] === status);
      const { shape, content, nameOf } = this.shapeOf(filter, withStatus);
      const name = [shape, ...withStatus].join('.');
      this.components[name] ??= {
        description: withStatus
          .map((code) => `- ${nameOf(code)}${this.meaningOf(code, shape === 'Failure')}`)
          .join('\n'),
        ...([429, 503].includes(status) && { headers: RETRY_AFTER }),
        content,
      };
      responses[status] = { $ref: `#/components/responses/${name}` };
    }
    return responses;
  }

  private shapeOf(
    filter: Route['filter'],
    codes: ErrorCode[],
  ): { shape: string; content: Content; nameOf: (code: ErrorCode) => string } {
    const json = (schema: Schema): Content => ({ [JSON_TYPE]: { schema } });
    if (filter === PageFilter) return { shape: 'Page', content: { 'text/html': { schema: STRING } }, nameOf: () => '' };
    if (filter === DFilter) return { shape: 'D', content: json(this.dFailure), nameOf: () => '' };
    if (filter === OAuthFilter || filter.prototype instanceof OAuthFilter) {
      // oidc-provider's userinfo endpoint returns `insufficient_scope`, which no filter of ours lists.
      const names: ErrorNames = {
        insufficient_scope: 'insufficient_scope',
        ...(Reflect.get(new filter(), 'errors') as ErrorNames),
      };
      const nameOf = (code: ErrorCode): string => (names[code] ? `\`${names[code]}\`: ` : '');
      return { shape: filter.name.replace('Filter', ''), content: json(refTo('OAuthError')), nameOf };
    }
    const failure = envelopeOf({
      success: { type: 'boolean', enum: [false] },
      error: STRING,
      code: { ...STRING, enum: codes },
      details: { type: 'object', additionalProperties: true },
    });
    return { shape: 'Failure', content: json(failure), nameOf: (code) => `\`${code}\`: ` };
  }

  /** Reads the code's meaning from the manual's table of errors, so that it is written only once. */
  private meaningOf(code: ErrorCode, hasDetails: boolean): string {
    const rows = this.referenceLines.map((line) => line.split('|').map((cell) => cell.trim()));
    const [, , , meaning, details] =
      rows.find((cells) => /^\d{3}$/.test(cells[1] ?? '') && cells[2]?.includes(`\`${code}\``)) ?? [];
    if (!meaning) throw new Error(`docs/developers/reference.md has no row for the error ${code}.`);
    return `${meaning.replace(/\[(.*?)\]\(.*?\)/g, '$1')}.${hasDetails && details ? ` Details: ${details}.` : ''}`;
  }
}
