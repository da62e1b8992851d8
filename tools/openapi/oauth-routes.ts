// The routes that oidc-provider serves. They have no types of ours, so they are documented by hand.
import { PATH_SETS } from '../../src/api/oauth-compat/path-sets.js';
import { DISCOVERY_PATHS, PATHS } from '../../src/modules/auth/oidc/paths.js';
import type { InterfaceName } from '../../src/modules/partners/scopes.js';
import { JSON_TYPE, queryParametersOf, refTo, STRING, type Response, type Schema } from './model.js';
import { type OAUTH_SCHEMAS, AUTHORIZE, REDIRECT, LOGOUT } from './oauth-schemas.js';
import type { RouteDoc } from './operation.js';
import { securityOf, type Security } from './security.js';

type SchemaName = keyof typeof OAUTH_SCHEMAS;

const FORM = 'application/x-www-form-urlencoded';
const NO_SUCH_TOKEN = '`invalid_request`, or `unsupported_token_type` for an ID token';
const ANYONE = securityOf({ caller: 'anyone' });
const CLIENT: Security = {
  callers: 'a partner, by Basic or with `client_id` and `client_secret` in the body; a public one by `client_id` alone',
  requirements: [{ partner: [] }, {}],
  errors: ['invalid_client', 'rate_limited'],
};

const SCOPE_RULES: Record<InterfaceName, string> = {
  brightspark: '`scope` must include `openid`.',
  'spark-account': 'With no `scope`, it gives `openid profile`.',
  'draft-10': "`scope` is ignored: the partner's registered scopes apply.",
  integrations: '`scope` may also have `spark:all` and `spark:people_read`.',
  'spark-platform': '`scope` must include `openid`.',
};

const json = (name: SchemaName, type = JSON_TYPE): RouteDoc['responses'] => ({
  200: { description: 'Done.', content: { [type]: { schema: refTo(name) } } },
});

const redirect = (description: string): Response => ({
  description,
  headers: { Location: { description: 'Where the browser goes next.', schema: STRING } },
});

function jsonEndpoint(text: string, response: SchemaName, security = ANYONE): RouteDoc {
  return { text, security, parameters: [], responses: json(response), errors: [] };
}

/** An endpoint that a partner's server posts to, with its client credentials. */
function clientEndpoint(text: string, request: SchemaName, response: SchemaName, errorNames: string): RouteDoc {
  const schema = refTo(request);
  const badRequest = {
    description: `\`error\` is ${errorNames}.`,
    content: { [JSON_TYPE]: { schema: refTo('OAuthError') } },
  };
  return {
    ...jsonEndpoint(text, response, CLIENT),
    requestBody: { required: true, content: { [FORM]: { schema }, [JSON_TYPE]: { schema } } },
    responses: { ...json(response), 400: badRequest },
  };
}

/** A page that a partner sends the browser to. */
function browserEndpoint(text: string, fields: Schema, next: string, security = ANYONE): RouteDoc {
  const parameters = queryParametersOf(fields);
  const page = { description: 'A page for the member.', content: { 'text/html': { schema: STRING } } };
  return { text, security, parameters, responses: { 200: page, 303: redirect(next) }, errors: ['invalid_request'] };
}

/** The GET route, and the POST route that takes the same parameters as a form. */
function withFormPost(path: string, doc: RouteDoc, form: SchemaName): [string, RouteDoc][] {
  const post: RouteDoc = {
    ...doc,
    text: doc.text.replace(/\..*/, ', from a form.'),
    parameters: [],
    requestBody: { required: true, content: { [FORM]: { schema: refTo(form) } } },
    responses: { 303: redirect('To the same request as a GET.') },
    omittedErrors: ['not_found'],
  };
  return [
    [`GET ${path}`, doc],
    [`POST ${path}`, post],
  ];
}

function signInRoutes(authorizePaths: string[], tokenPath: string, name: InterfaceName): [string, RouteDoc][] {
  const set = name === 'brightspark' ? '' : `, for \`${name}\``;
  const authorize = browserEndpoint(
    `Sign a member in${set}. Send the browser here. It comes back to \`redirect_uri\` with \`code\` and \`state\`, or with \`error\`. ${SCOPE_RULES[name]}`,
    AUTHORIZE,
    'To our sign-in or consent page, or back to the partner.',
  );
  const token = clientEndpoint(
    `Swap a code or a refresh token for tokens${set}.`,
    'TokenRequest',
    'Tokens',
    '`invalid_request`, `invalid_grant`, `invalid_scope`, `unauthorized_client` or `unsupported_grant_type`',
  );
  return [
    ...authorizePaths.flatMap((path) => withFormPost(path, authorize, 'AuthorizationRequest')),
    [`POST ${tokenPath}`, token],
  ];
}

const revoke = clientEndpoint(
  "Revoke one of the partner's tokens. A refresh token takes its access tokens with it.",
  'TokenLookup',
  'Revoked',
  NO_SUCH_TOKEN,
);
const signOut = browserEndpoint(
  "End the browser's session. The member is asked first, unless `id_token_hint` is from this sign-in. Tokens and links are not affected.",
  LOGOUT,
  'Back to the partner.',
);
const redirectEndpoint = (text: string, next: string, security?: Security): RouteDoc => ({
  ...browserEndpoint(text, REDIRECT, next, security),
  omittedErrors: ['invalid_request'],
});
const userinfo = (text: string): RouteDoc => ({
  ...jsonEndpoint(text, 'Claims', securityOf({ caller: 'member', anyScopeOf: ['openid'] })),
  errors: ['invalid_request'],
  omittedErrors: ['member_suspended'],
});

/** Keyed by the route's name, `METHOD /path`. */
export const OAUTH_ROUTES = new Map<string, RouteDoc>([
  ...signInRoutes([PATHS.authorization], PATHS.token, 'brightspark'),
  [`GET ${PATHS.userinfo}`, userinfo("Read a member's claims.")],
  [`POST ${PATHS.userinfo}`, userinfo("Read a member's claims, by POST.")],
  [`POST ${PATHS.revocation}`, revoke],
  [
    `POST ${PATHS.introspection}`,
    clientEndpoint("Ask about one of the partner's tokens.", 'TokenLookup', 'Introspection', NO_SUCH_TOKEN),
  ],
  ...withFormPost(PATHS.end_session, signOut, 'LogoutRequest'),
  ...DISCOVERY_PATHS.map((path): [string, RouteDoc] => [
    `GET ${path}`,
    jsonEndpoint('Discover the endpoints.', 'Discovery'),
  ]),
  [
    `GET ${PATHS.jwks}`,
    {
      ...jsonEndpoint('Read the keys that sign ID tokens.', 'KeySet'),
      responses: json('KeySet', 'application/jwk-set+json'),
    },
  ],
  ...PATH_SETS.flatMap(({ authorizePaths, tokenPath, tokenPolicy }) =>
    signInRoutes(authorizePaths, tokenPath, tokenPolicy.name),
  ),
  ...withFormPost(
    '/openid/logout',
    redirectEndpoint("End the browser's session without asking.", 'Back to the partner.'),
    'DepartureRequest',
  ),
  ['POST /openid/revoke', revoke],
  [
    'GET /openid/revoke',
    redirectEndpoint(
      'Ask the member whether to end their link to `client_id`.',
      "To our sign-in page, or to the member's list of partners.",
      securityOf({ caller: 'browser', mustBeFresh: false }),
    ),
  ],
]);
