import { IMPORT_KINDS } from '../../src/modules/imports/options.js';
import { VERSION } from '../../src/platform/package.js';
import { PageFilter } from '../../src/ui/page.filter.js';
import { SECURITY_SCHEMES } from './access.js';
import type { Draft } from './draft.js';
import { HandlerReader } from './from-handler.js';
import { groupIndexOf, GROUPS } from './groups.js';
import { STRING, type Description, type Operation, type Parameter } from './model.js';
import { PROTOCOL_SCHEMAS } from './protocol-schemas.js';
import { PROTOCOL } from './protocol.js';
import { Refusals } from './refusals.js';
import { routesIn, type Route } from './routes.js';
import { Schemas } from './schemas.js';
import { Source } from './source.js';
import { WEBHOOK, WEBHOOK_EVENT } from './webhook.js';

const INTRODUCTION = `Partners sign members in with OpenID Connect, award Sparks from their servers, and let members spend them.

- Send an \`idempotencyKey\` with every write that takes one. If no answer comes, or it is a 429 or a 503, send that request again.
- A write that takes no key, such as adding a reward or a partner, is done again if it is sent again.
- A 4xx moves no Sparks. Its \`code\` is stable, and its \`error\` is a sentence for a person. After a 503 the write may have been done.
- Unknown fields are ignored. \`null\` means absent, and in an update it puts the field back to its default.
- A later release may add fields, values and error codes to answers.

For JavaScript, download [the typed client](/docs/brightspark-client.tgz) and \`npm install\` that file. For other languages, generate one from [this description](/docs/openapi.json).`;

const IN_PATH: Record<string, Partial<Parameter>> = {
  month: { description: 'Such as `2026-03`.' },

  portal: { description: "A partner's `portal`. The sign-in page gets that partner's name and logo." },
};

/** Our own pages and their files are not for programs. Nor are preflights, or routes that only name the right method. */
function isForPrograms({ name, method, path, handler, filter, rule }: Route): boolean {
  const isPage = filter === PageFilter || rule.caller === 'browser' || /^\/(assets|docs)\b/.test(path);
  return PROTOCOL.has(name) || !(isPage || method === 'OPTIONS' || handler === 'wrongMethod');
}

function forEachKind(route: Route): Route[] {
  if (!route.path.includes(':kind')) return [route];
  return IMPORT_KINDS.map((kind) => ({ ...route, path: route.path.replace(':kind', kind) }));
}

/** The whole description, but for its examples. */
export function describe(): Description {
  const source = new Source();
  const schemas = new Schemas(source);
  const handlers = new HandlerReader(source, schemas);
  const refusals = new Refusals(schemas.of(source.typeNamed('DFailure')));
  const routes = routesIn().filter(isForPrograms).flatMap(forEachKind);
  const paths: Description['paths'] = {};
  for (const route of routes.sort((a, b) => groupIndexOf(a.path) - groupIndexOf(b.path))) {
    const draft = PROTOCOL.get(route.name) ?? handlers.draftOf(route);
    (paths[templateOf(route.path, paths)] ??= {})[route.method.toLowerCase()] = operationOf(route, draft, refusals);
  }
  return {
    openapi: '3.1.0',
    info: { title: 'BrightSpark', version: VERSION, description: INTRODUCTION },
    tags: GROUPS.map(([name, , description]) => ({ name, description })),
    paths,
    webhooks: { event: { post: WEBHOOK } },
    components: {
      securitySchemes: SECURITY_SCHEMES,
      schemas: { ...schemas.named, WebhookEvent: WEBHOOK_EVENT, ...PROTOCOL_SCHEMAS },
      responses: refusals.named,
    },
  };
}

/** OpenAPI forbids two paths that differ only in their parameters' names. */
function templateOf(path: string, paths: Description['paths']): string {
  const template = path.replace(/:(\w+)/g, '{$1}');
  const shapeOf = (each: string): string => each.replace(/\{\w+\}/g, '{}');
  const twin = Object.keys(paths).find((other) => other !== template && shapeOf(other) === shapeOf(template));
  if (twin) throw new Error(`${template} and ${twin} must name their parameters alike.`);
  return template;
}

function operationOf(
  route: Route,
  { text, access, parameters, requestBody, answers, codes, never = [] }: Draft,
  refusals: Refusals,
): Operation {
  const [, summary = text, rest = ''] = /^(.*?)\.(?: |$)(.*)/.exec(text) ?? [];
  const inPath = [...route.path.matchAll(/:(\w+)/g)].map(([, name = '']): Parameter => ({
    name,
    in: 'path',
    required: true,
    schema: STRING,
    ...IN_PATH[name],
  }));
  const all = [...inPath, ...parameters];
  const words =
    route.path
      .replace(/^\/api\/v1/, '')
      .replace(/:/g, 'by-')
      .match(/[a-z\d]+/gi) ?? [];
  return {
    operationId:
      route.method.toLowerCase() + words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join(''),
    tags: [GROUPS[groupIndexOf(route.path)]?.[0] ?? ''],
    summary,
    description: `${rest}\n\nWho may call it: ${access.who}.`.trimStart(),
    security: access.security,
    parameters: all.length > 0 ? all : undefined,
    requestBody,
    responses: {
      ...refusals.of(
        route,
        [...access.codes, ...codes, ...(inPath.length > 0 ? (['not_found'] as const) : [])].filter(
          (code) => !never.includes(code),
        ),
      ),
      ...answers,
    },
  };
}
