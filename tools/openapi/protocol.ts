// The routes that the OAuth provider answers. They have no types of ours to read, so they are written out here.
import { PATH_SETS } from '../../src/api/oauth-compat/path-sets.js';
import { DISCOVERY_PATHS, PATHS } from '../../src/modules/auth/oidc/paths.js';
import type { InterfaceName } from '../../src/modules/partners/scopes.js';
import { accessBy, type Access } from './access.js';
import type { Draft } from './draft.js';
import { JSON_TYPE, refTo, STRING, type Response } from './model.js';
import { type PROTOCOL_SCHEMAS, AUTHORIZE, DEPARTURE, LOGOUT, type Fields } from './protocol-schemas.js';

type Named = keyof typeof PROTOCOL_SCHEMAS;

const FORM = 'application/x-www-form-urlencoded';
const NO_SUCH_TOKEN = '`invalid_request`, or `unsupported_token_type` for an ID token';
const ANYONE = accessBy({ caller: 'anyone' });
const CLIENT: Access = {
  who: 'a partner, by Basic or with `client_id` and `client_secret` in the body; a public one by `client_id` alone',
  security: [{ partner: [] }, {}],
  codes: ['invalid_client', 'rate_limited'],
};

const SCOPE_RULES: Record<InterfaceName, string> = {
  brightspark: '`scope` must include `openid`.',
  'spark-account': 'With no `scope`, it gives `openid profile`.',
  'draft-10': "`scope` is ignored: the partner's registered scopes apply.",
  integrations: '`scope` may also have `spark:all` and `spark:people_read`.',
  'spark-platform': '`scope` must include `openid`.',
};

const json = (name: Named, type = JSON_TYPE): Draft['answers'] => ({
  200: { description: 'Done.', content: { [type]: { schema: refTo(name) } } },
});

const redirect = (description: string): Response => ({
  description,
  headers: { Location: { description: 'Where the browser goes next.', schema: STRING } },
});

function read(text: string, answer: Named, access = ANYONE): Draft {
  return { text, access, parameters: [], answers: json(answer), codes: [] };
}

function posted(text: string, request: Named, answer: Named, faults: string): Draft {
  const schema = refTo(request);
  const refused = { description: `\`error\` is ${faults}.`, content: { [JSON_TYPE]: { schema: refTo('OAuthError') } } };
  return {
    ...read(text, answer, CLIENT),
    requestBody: { required: true, content: { [FORM]: { schema }, [JSON_TYPE]: { schema } } },
    answers: { ...json(answer), 400: refused },
  };
}

/** A page that a partner sends the browser to. */
function visited(text: string, fields: Fields, next: string, access = ANYONE): Draft {
  const parameters = Object.entries(fields.properties).map(([name, { description, ...schema }]) => ({
    name,
    in: 'query' as const,
    description,
    required: fields.required?.includes(name) || undefined,
    schema,
  }));
  const page = { description: 'A page for the member.', content: { 'text/html': { schema: STRING } } };
  return { text, access, parameters, answers: { 200: page, 303: redirect(next) }, codes: ['invalid_request'] };
}

function withForm(path: string, draft: Draft, form: Named): [string, Draft][] {
  const byPost: Draft = {
    ...draft,
    text: draft.text.replace(/\..*/, ', from a form.'),
    parameters: [],
    requestBody: { required: true, content: { [FORM]: { schema: refTo(form) } } },
    answers: { 303: redirect('To the same request as a GET.') },
    never: ['not_found'],
  };
  return [
    [`GET ${path}`, draft],
    [`POST ${path}`, byPost],
  ];
}

function signInAt(authorizePaths: string[], tokenPath: string, name: InterfaceName): [string, Draft][] {
  const set = name === 'brightspark' ? '' : `, for \`${name}\``;
  const authorize = visited(
    `Sign a member in${set}. Send the browser here. It comes back to \`redirect_uri\` with \`code\` and \`state\`, or with \`error\`. ${SCOPE_RULES[name]}`,
    AUTHORIZE,
    'To our sign-in or consent page, or back to the partner.',
  );
  const token = posted(
    `Swap a code or a refresh token for tokens${set}.`,
    'TokenRequest',
    'Tokens',
    '`invalid_request`, `invalid_grant`, `invalid_scope`, `unauthorized_client` or `unsupported_grant_type`',
  );
  return [
    ...authorizePaths.flatMap((path) => withForm(path, authorize, 'AuthorizationRequest')),
    [`POST ${tokenPath}`, token],
  ];
}

const revoke = posted(
  "Revoke one of the partner's tokens. A refresh token takes its access tokens with it.",
  'TokenLookup',
  'Revoked',
  NO_SUCH_TOKEN,
);
const signOut = visited(
  "End the browser's session. The member is asked first, unless `id_token_hint` is from this sign-in. Tokens and links are not affected.",
  LOGOUT,
  'Back to the partner.',
);
const departure = (text: string, next: string, access?: Access): Draft => ({
  ...visited(text, DEPARTURE, next, access),
  never: ['invalid_request'],
});
const userinfo = (text: string): Draft => ({
  ...read(text, 'Claims', accessBy({ caller: 'member', anyScopeOf: ['openid'] })),
  codes: ['invalid_request'],
  never: ['member_suspended'],
});

/** By the route's name. */
export const PROTOCOL = new Map<string, Draft>([
  ...signInAt([PATHS.authorization], PATHS.token, 'brightspark'),
  [`GET ${PATHS.userinfo}`, userinfo("Read a member's claims.")],
  [`POST ${PATHS.userinfo}`, userinfo("Read a member's claims, by POST.")],
  [`POST ${PATHS.revocation}`, revoke],
  [
    `POST ${PATHS.introspection}`,
    posted("Ask about one of the partner's tokens.", 'TokenLookup', 'Introspection', NO_SUCH_TOKEN),
  ],
  ...withForm(PATHS.end_session, signOut, 'LogoutRequest'),
  ...DISCOVERY_PATHS.map((path): [string, Draft] => [`GET ${path}`, read('Discover the endpoints.', 'Discovery')]),
  [
    `GET ${PATHS.jwks}`,
    { ...read('Read the keys that sign ID tokens.', 'KeySet'), answers: json('KeySet', 'application/jwk-set+json') },
  ],
  ...PATH_SETS.flatMap(({ authorizePaths, tokenPath, tokenPolicy: terms }) =>
    signInAt(authorizePaths, tokenPath, terms.name),
  ),
  ...withForm(
    '/openid/logout',
    departure("End the browser's session without asking.", 'Back to the partner.'),
    'DepartureRequest',
  ),
  ['POST /openid/revoke', revoke],
  [
    'GET /openid/revoke',
    departure(
      'Ask the member whether to end their link to `client_id`.',
      "To our sign-in page, or to the member's list of partners.",
      accessBy({ caller: 'browser', mustBeFresh: false }),
    ),
  ],
]);
